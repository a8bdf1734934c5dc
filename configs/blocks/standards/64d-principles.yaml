# The working principles of 64D. They are numbered here, and these are not the numbers of a standard.
format: 1
clauses:
  64D 1: {doc: "A permission needs the request, the receipt and the consent, in this order", zh: 请求、回执、同意三个信号依次构成发车条件}
  64D 2: {doc: A departing train blocks the section at both stations, zh: 列车出发后两站闭塞}
  64D 3: {doc: The arrival reset needs the train to have arrived, zh: 列车到达后方可办理到达复原}
  64D 4: {doc: A power cut or a broken wire gives no permission, zh: 停电、断线时故障导向安全}
  64D 5: {doc: The exit signal clears once for a locked route and a permission, zh: 取得同意且进路锁闭后出站信号开放一次}
  64D 6: {doc: The sender may shunt or cancel until the route is locked, zh: 进路锁闭前发车站可调车、可取消闭塞}
  64D 7: {doc: The accident reset restores the machine and is counted, zh: 事故复原并计数}
  64D 8: {doc: The lamps and the bell show each step, zh: 表示灯与电铃}
  64D 9: {doc: A stray or crossed pulse gives no permission, zh: 外线干扰或信号冲突不构成发车条件}
