# The enumerations that the shipped systems share. A value's place in its list is its index on
# the wire, so a new value may only be added at the end.
format: 1
types:
  home_aspect:
    red: 红灯
    calling_on: 引导
    yellow: 黄灯
    double_yellow: 双黄灯
    yellow_flash_yellow: 黄闪黄
    green_yellow: 绿黄灯
    green: 绿灯
  exit_aspect: {red: 红灯, yellow: 黄灯, green_yellow: 绿黄灯, green: 绿灯}
  block_aspect: {dark: 灭灯, red: 红灯, yellow: 黄灯, green_yellow: 绿黄灯, green: 绿灯}
  lamp: {dark: 灭灯, yellow: 黄灯, green: 绿灯, red: 红灯}
  code: [none, JC, H, HU, HB, UU, UUS, U, U2, U2S, LU2, LU, L, L2, L3, L4, L5]
  carrier: [1700-1, 2300-1, 1700-2, 2300-2, 2000-1, 2600-1, 2000-2, 2600-2]
  section_state: {lost: 失去分路, faulted: 故障占用, occupied: 正常占用, clear: 空闲}
  direction: {receive: 接车, send: 发车}
