# For observers: how many clear sections a station may still assume, when it learns of them over
# the link. That is the true number, except while a lower number is still crossing the link.
format: 1
title: {en: Allowance for the link's delay, zh: 站间通道延时的容许}

parameters:
  over_link: {default: false, doc: The sections belong to the other station.}

inputs:
  counted: {type: 0..7, doc: The true number of clear sections.}

rungs:
  if over_link:
    news_is_in:
      doc: The number has not fallen, and frames have passed, for a whole link delay.
      when: link.connected and counted >= previous(counted)
      pick: link_delay
  believed:
    doc: >-
      The number that the station may still assume. After a link is cut, an old number is allowed
      only until the time-out.
    type: 0..7
    value: 7 if over_link and link_ok and not news_is_in else counted
