needsPackage "ExteriorModules"
E = QQ[e_1..e_12, SkewCommutative => true]
ideals = {ideal(e_1*e_2, e_3*e_4, e_5*e_6*e_7), ideal(e_2*e_5*e_8, e_9*e_10), ideal(e_1*e_11*e_12)}
for I in getIdeals lexModule createModule(ideals, E^{0, -1, -2}) do print toString I
