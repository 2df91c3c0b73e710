//! The names of a ring's variables or of a module's basis, kept as runs such as x1..x9.

use crate::algebra::{Result, invalid, limits, require};
use std::fmt::{self, Write};

/// The Greek letters that have a LaTeX command, and that command.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
    ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega";

/// The name of a Greek letter that is given as itself or by its name.
pub fn greek(word: &str) -> Option<&'static str> {
    GREEK
        .split(' ')
        .map(|entry| entry.split_at(2))
        .find(|&(letter, name)| word == letter || word == name)
        .map(|(_, name)| name)
}

/// How a subscript is written: `x3`, `x_3` or `x[3]`. `Plain` has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Spelling {
    Plain,
    Glued,
    Underscore,
    Bracket,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Run {
    pub stem: String,
    pub spelling: Spelling,
    pub first: i64,
    pub last: i64,
}

impl Run {
    fn len(&self) -> u128 {
        (i128::from(self.last) - i128::from(self.first) + 1).max(0) as u128
    }

    fn is_continued_by(&self, next: &Run) -> bool {
        self.stem == next.stem
            && self.spelling == next.spelling
            && self.last.checked_add(1) == Some(next.first)
    }

    pub fn name(&self, subscript: i64) -> Name<'_> {
        Name { stem: &self.stem, spelling: self.spelling, subscript }
    }
}

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub stem: &'a str,
    pub spelling: Spelling,
    pub subscript: i64,
}

impl Name<'_> {
    #[inline]
    pub fn write(&self, out: &mut impl Write) -> fmt::Result {
        out.write_str(self.stem)?;
        match self.spelling {
            Spelling::Plain => return Ok(()),
            Spelling::Glued => {}
            Spelling::Underscore => out.write_char('_')?,
            Spelling::Bracket => return write!(out, "[{}]", self.subscript),
        }
        out.write_str(itoa::Buffer::new().format(self.subscript))
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(out)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Names {
    runs: Vec<Run>,
    /// The position at which each run starts, and then the number of names.
    starts: Vec<usize>,
}

impl Names {
    pub fn new(declared: Vec<Run>) -> Result<Names> {
        limits::check_variables(declared.iter().map(Run::len).sum())?;
        let names = Names::joined(declared.into_iter().filter(|run| run.len() > 0));
        let mut sorted: Vec<&Run> = names.runs.iter().collect();
        sorted.sort_by_key(|run| (&run.stem, run.spelling != Spelling::Plain, run.first));
        for pair in sorted.windows(2).filter(|pair| pair[0].stem == pair[1].stem) {
            let name = pair[1].name(pair[1].first);
            if pair[0].spelling == Spelling::Plain && pair[1].spelling != Spelling::Plain {
                return Err(invalid!("`{}` and `{name}` cannot be declared together", name.stem));
            }
            require!(pair[0].last < pair[1].first, "`{name}` is declared twice");
        }
        Ok(names)
    }

    /// stem1..stemn
    pub fn numbered(stem: &str, count: usize) -> Result<Names> {
        let last = limits::check_variables(count as u128)? as i64;
        Names::new(vec![Run { stem: stem.into(), spelling: Spelling::Glued, first: 1, last }])
    }

    fn joined(declared: impl Iterator<Item = Run>) -> Names {
        let mut runs: Vec<Run> = Vec::new();
        for run in declared {
            match runs.last_mut() {
                Some(open) if open.is_continued_by(&run) => {
                    open.last = run.last;
                }
                _ => runs.push(run),
            }
        }
        let mut starts = vec![0];
        for run in &runs {
            starts.push(starts[starts.len() - 1] + run.len() as usize);
        }
        Names { runs, starts }
    }

    /// The same names with every subscript spelled one way, for comparing.
    pub fn respelled(&self) -> Names {
        Names::joined(
            self.runs
                .iter()
                .map(|run| Run { spelling: run.spelling.min(Spelling::Glued), ..run.clone() }),
        )
    }

    pub fn len(&self) -> usize {
        self.starts[self.runs.len()]
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The name at a position, counted from 0.
    #[inline]
    pub fn get(&self, position: usize) -> Name<'_> {
        let index = self.starts.partition_point(|&start| start <= position) - 1;
        let run = &self.runs[index];
        run.name(run.first + (position - self.starts[index]) as i64)
    }

    /// The position of a name, which has no subscript if it is plain.
    pub fn position(&self, stem: &str, subscript: Option<i64>) -> Option<usize> {
        self.runs.iter().zip(&self.starts).find_map(|(run, start)| {
            let index = subscript.unwrap_or(0);
            let fits = (run.first..=run.last).contains(&index)
                && subscript.is_none() == (run.spelling == Spelling::Plain);
            (fits && run.stem == stem).then(|| start + (index - run.first) as usize)
        })
    }
}

impl fmt::Display for Names {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, run) in self.runs.iter().enumerate() {
            out.write_str(if index > 0 { ", " } else { "" })?;
            match run.spelling {
                _ if run.len() == 1 => run.name(run.first).fmt(out)?,
                Spelling::Bracket => write!(out, "{}[{}..{}]", run.stem, run.first, run.last)?,
                _ => write!(out, "{}..{}", run.name(run.first), run.name(run.last))?,
            }
        }
        Ok(())
    }
}
