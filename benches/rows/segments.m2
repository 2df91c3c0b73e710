needsPackage "StronglyStableIdeals"
for I in stronglyStableIdeals(12, QQ[x_1..x_4]) do if first isRegSegment I then print toString I
