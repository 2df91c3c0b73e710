load "./matrix.m2"
for term in listForm poincare readIdeal(QQ, scriptCommandLine#1) do print(toString term#1 | " " | toString term#0#0)
