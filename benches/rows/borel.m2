needsPackage "TSpreadIdeals"
S = QQ[x_1..x_30]
print toString tStronglyStableMon(x_3*x_8*x_12*x_18*x_23*x_28, 2)
