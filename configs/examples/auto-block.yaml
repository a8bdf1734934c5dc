# A four-aspect down line of six sections. A works S1 to S3, and B works S4 to S6.
format: 1
system: auto-block
stations: [A, B]
aspects: 4
sections: [S1, S2, S3, S4, S5, S6]
