# Four sections with one track each, and times that are not the defaults.
format: 1
system: auto-block
stations: [P, Q]
loss_alarm_time: 30s
clear_time: 8s
change_time: 10s
sections: [1G, 2G, 3G, 4G]
