VARLIST top 1, 2, 3
VARLIST bottom 4, 5, 6
VARLIST grid top, bottom
COPY saved grid
GET row 1 grid
VARINT i 3
IF i 12
ADD i -1
GET item i row
CHS item
SET item i row
GOTO 6
COMBINE top bottom
HLT
