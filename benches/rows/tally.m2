S = QQ[x_1..x_8]
edgeIdeal = line -> monomialIdeal apply(pack(2, value \ select("[0-9]+", line)), e -> x_(e#0)*x_(e#1))
counts = tally apply(lines get scriptCommandLine#1, line -> regularity edgeIdeal line)
for r in keys counts do print(toString r | " " | toString counts#r)
