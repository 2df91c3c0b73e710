load "./matrix.m2"
B = betti res readIdeal(ZZ/32003, scriptCommandLine#1)
for key in keys B do print demark(" ", toString \ {key#0, key#2, B#key})
