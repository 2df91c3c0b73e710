needsPackage "StronglyStableIdeals"
QQ[t]
for I in stronglyStableIdeals(31, QQ[x_1..x_4]) do print toString I
