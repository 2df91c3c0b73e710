needsPackage "StronglyStableIdeals"
QQ[t]
for I in stronglyStableIdeals(2*t^2 + 3*t + 1, QQ[x_1..x_6]) do print toString I
