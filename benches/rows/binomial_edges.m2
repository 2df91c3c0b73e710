n = 11
S = ZZ/32003[x_1..x_n, y_1..y_n]
B = minimalBetti ideal apply(1..n, i -> x_i*y_(i % n + 1) - x_(i % n + 1)*y_i)
for key in sort keys B do print demark(" ", toString \ {key#0, key#2, B#key})
