# A four-aspect down line of six sections. A controls S1 to S3, and B controls S4 to S6.
format: 1
system: auto-block
stations: [A, B]
aspects: 4
sections: [S1, S2, S3, S4, S5, S6]
