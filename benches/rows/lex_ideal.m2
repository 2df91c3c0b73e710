needsPackage "TSpreadIdeals"
S = QQ[x_1..x_12]
I = tLexIdeal(S, {1, 12, 50, 20, 15}, 1)
print toString I
print toString fTVector(I, 1)
