# 四显示下行线，部分闭塞分区由多个轨道区段组成。
# A four-aspect down line on which some sections have several track circuits.
format: 1
title: {en: Four-aspect line with split sections, zh: 四显示自动闭塞（分割区段）}
system: auto-block
stations: [甲站, 乙站]
aspects: 4
top_code: L2
sections:
  - {name: 0105G, length: 1150, carrier: 2300-1}    # 与甲站咽喉的 1700 Hz 交替
  - name: 0117G
    tracks: [{name: 0117BG, length: 700}, {name: 0117AG, length: 650}]
  - {name: 0131G, length: 1250, station: 乙站}
  - name: 0143G
    tracks: [{name: 0143CG, length: 500}, {name: 0143BG, length: 480}, {name: 0143AG, length: 520}]
  - {name: 乙站接近, length: 1300}
