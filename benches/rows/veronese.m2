plane = QQ[a, b, c]
quartics = flatten entries basis(4, plane)
S = ZZ/32003[x_1..x_(#quartics)]
variable = hashTable apply(quartics, gens S, identity)
J = minors(2, matrix table(gens plane, flatten entries basis(3, plane), (u, v) -> variable#(u*v)))
B = minimalBetti J
for key in sort keys B do print demark(" ", toString \ {key#0, key#2, B#key})
