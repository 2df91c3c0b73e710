readIdeal = (field, name) -> (
    rows := apply(lines get name, line -> value \ select("[0-9]+", line));
    S := field[x_1..x_(rows#0#1)];
    monomialIdeal apply(drop(rows, 1), row -> S_row))
