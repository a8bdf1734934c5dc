/* A libmodbus server, which shares no code with blockpost.
 *
 *   modbus_server tcp PORT        on 127.0.0.1, for any unit
 *   modbus_server rtu PATH UNIT
 *
 * Each table has 5000 cells. A line "TABLE NUMBER [VALUE]" on standard input sets the cell if a
 * value is given, and prints it. The server ends when its input does.
 */
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

enum { CELLS = 5000 };

static void obey(modbus_mapping_t *map) {
    char line[80], table[8];
    int number, value;
    if (!fgets(line, sizeof line, stdin)) exit(0);
    int given = sscanf(line, "%7s %d %d", table, &number, &value) == 3;
    if (!strcmp(table, "coil") || !strcmp(table, "di")) {
        uint8_t *bits = table[0] == 'c' ? map->tab_bits : map->tab_input_bits;
        if (given) bits[number] = value;
        printf("%d\n", bits[number]);
    } else {
        uint16_t *registers = table[0] == 'h' ? map->tab_registers : map->tab_input_registers;
        if (given) registers[number] = value;
        printf("%d\n", registers[number]);
    }
}

int main(int argc, char **argv) {
    int tcp = !strcmp(argv[1], "tcp"), listener = -1;
    modbus_t *context =
        tcp ? modbus_new_tcp("127.0.0.1", atoi(argv[2])) : modbus_new_rtu(argv[2], 9600, 'N', 8, 1);
    modbus_mapping_t *map = modbus_mapping_new(CELLS, CELLS, CELLS, CELLS);
    fd_set watched;
    FD_ZERO(&watched);
    FD_SET(STDIN_FILENO, &watched);
    if (tcp) {
        if ((listener = modbus_tcp_listen(context, 8)) < 0) return 1;
        FD_SET(listener, &watched);
    } else {
        if (argc < 4 || modbus_set_slave(context, atoi(argv[3])) || modbus_connect(context)) return 1;
        FD_SET(modbus_get_socket(context), &watched);
    }
    setvbuf(stdout, NULL, _IONBF, 0);
    puts("ready");
    for (;;) {
        fd_set readable = watched;
        if (select(FD_SETSIZE, &readable, NULL, NULL, NULL) < 0) continue;
        for (int fd = 0; fd < FD_SETSIZE; fd++) {
            uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
            int size;
            if (!FD_ISSET(fd, &readable)) continue;
            if (fd == STDIN_FILENO) {
                obey(map);
            } else if (fd == listener) {
                int client = accept(listener, NULL, NULL);
                if (client >= 0) FD_SET(client, &watched);
            } else {
                modbus_set_socket(context, fd);
                if ((size = modbus_receive(context, request)) > 0) {
                    modbus_reply(context, request, size, map);
                } else if (size < 0 && tcp) {
                    close(fd);
                    FD_CLR(fd, &watched);
                }
            }
        }
    }
}
