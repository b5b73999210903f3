//! A table as a file spells it, and the rows that do not fit its header.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::cells::Cells;
use super::lines::Lines;
use super::numerals;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, DataLine, Problem};
use crate::spec::{DataSpec, Decimal};

/// What is asked of a reader.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub spec: &'a DataSpec,
    /// `None` for every column.
    pub wanted: Option<&'a BTreeSet<String>>,
    /// The columns that must keep their spelling.
    pub spelled: &'a BTreeSet<String>,
}

/// What a file shows of its decimal sign, beyond any one column.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DecimalHint {
    pub sign: Option<Decimal>,
    pub has_semicolons: bool,
}

/// How many rows have some fault, and the first one's line and number of cells.
#[derive(Clone, Copy, Debug, Default)]
struct Faulty {
    count: usize,
    line: usize,
    cells: usize,
}

impl Faulty {
    fn add(&mut self, more: Faulty) {
        *self = if self.count == 0 {
            more
        } else {
            Faulty {
                count: self.count + more.count,
                ..*self
            }
        };
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sheet {
    pub names: Arc<Vec<String>>,
    /// The wanted columns, each with its place among `names`, in that order.
    pub columns: Vec<(usize, Cells)>,
    pub lines: Lines,
    pub header_line: Option<DataLine>,
    pub decimal: DecimalHint,
    pub problems: Vec<Problem>,
    /// The columns whose parts could not be joined.
    pub broken: BTreeSet<String>,
    long: Faulty,
    short: Faulty,
    /// The lines of text with no delimiter.
    strays: Vec<usize>,
    /// The rows with text in the first cell and nothing in the rest.
    lone_rows: Vec<usize>,
}

impl Request<'_> {
    pub fn cells_for(&self, name: &str, hint: DecimalHint) -> Option<Cells> {
        let decimal = self.spec.decimal.or(hint.sign).unwrap_or(Decimal::Point);
        self.wanted
            .is_none_or(|wanted| wanted.contains(name))
            .then(|| Cells::new((!self.spelled.contains(name)).then_some(decimal)))
    }
}

impl Sheet {
    pub fn new(
        file: &Arc<str>,
        names: Vec<String>,
        decimal: DecimalHint,
        request: Request<'_>,
    ) -> Sheet {
        let names: Vec<String> = names
            .iter()
            .map(|name| crate::io::encoding::composed(name).into_owned())
            .collect();
        let columns = names
            .iter()
            .enumerate()
            .filter_map(|(index, name)| Some((index, request.cells_for(name, decimal)?)))
            .collect();
        Sheet {
            names: Arc::new(names),
            columns,
            lines: Lines::of_file(file),
            decimal,
            ..Sheet::default()
        }
    }

    /// An empty sheet for more rows of the same file.
    pub fn continuation(&self) -> Sheet {
        let columns = self
            .columns
            .iter()
            .map(|(index, cells)| (*index, cells.continuation()))
            .collect();
        Sheet {
            names: Arc::clone(&self.names),
            columns,
            ..Sheet::default()
        }
    }

    /// Adds a row of any length. Blank rows and comments are passed over.
    pub fn add_row(&mut self, row: &[&[u8]], line: usize) {
        let Some(last_filled) = row.iter().rposition(|cell| !cell.trim_ascii().is_empty()) else {
            return;
        };
        let (width, first) = (self.names.len(), row[0].trim_ascii());
        let is_lone =
            last_filled == 0 && width > 1 && numerals::plain(first, Decimal::Point).is_none();
        let fault = Faulty {
            count: 1,
            line,
            cells: row.len(),
        };
        if first.starts_with(b"#") && (row.len() != width || (is_lone && first.starts_with(b"# ")))
            || first == b"\x1a"
        {
            return;
        } else if last_filled >= width {
            return self.long.add(fault);
        } else if is_lone && row.len() == 1 {
            return self.strays.push(line);
        } else if row.len() < width {
            self.short.add(fault);
        }
        self.lone_rows.extend(is_lone.then_some(self.lines.rows));
        self.columns
            .iter_mut()
            .for_each(|(index, cells)| cells.push(row.get(*index).copied().unwrap_or_default()));
        self.lines.push(line, 1);
    }

    /// Adds rows with the same columns, whose lines were counted from `offset`.
    pub fn append(&mut self, more: Sheet, offset: usize) {
        for ((index, own), (_, cells)) in self.columns.iter_mut().zip(more.columns) {
            self.broken
                .extend((!own.append(cells)).then(|| self.names[*index].clone()));
        }
        self.long.add(Faulty {
            line: more.long.line + offset,
            ..more.long
        });
        self.short.add(Faulty {
            line: more.short.line + offset,
            ..more.short
        });
        self.strays
            .extend(more.strays.iter().map(|line| line + offset));
        self.lone_rows
            .extend(more.lone_rows.iter().map(|row| row + self.lines.rows));
        self.problems.extend(more.problems);
        self.broken.extend(more.broken);
        self.lines.append(more.lines, offset);
    }

    /// Cuts off the notes under a table, and accounts for the rows that did not fit.
    pub fn finish(mut self, file: &str) -> Result<Sheet, Problem> {
        let at = |line: usize| DataLine {
            file: file.to_owned(),
            line,
        };
        let width = self.names.len();
        let described = |Faulty { count, cells, .. }: Faulty| match count {
            1 => format!(
                "a row has {}, but the header has {width}",
                counted(cells, "cell")
            ),
            _ => format!(
                "{count} rows do not have the header's {width} cells; the first has {cells}"
            ),
        };
        let [long, short] = [&mut self.long, &mut self.short].map(std::mem::take);
        if long.count > 0 {
            let help = "quote cells that hold the delimiter; `skip` passes over lines above the header, and `delimiter` states it";
            return Err(Problem::error(Code::RaggedRow, described(long))
                .in_data(at(long.line))
                .help(help));
        }
        if short.count > 0 {
            let help = "the cells that are lacking are taken for blanks at the row's end; check that no value has moved";
            self.problems.push(
                Problem::warning(Code::RaggedRow, described(short))
                    .in_data(at(short.line))
                    .help(help),
            );
        }
        let mut notes = self.cut_footer();
        let end = self
            .lines
            .rows
            .checked_sub(1)
            .and_then(|last| self.lines.line(last))
            .unwrap_or(0);
        notes.extend(
            self.strays
                .split_off(self.strays.partition_point(|line| *line <= end)),
        );
        if let Some(first) = self.strays.first() {
            let message = format!(
                "{} of text with no delimiter left out from among the rows",
                counted(self.strays.len(), "line")
            );
            self.problems.push(
                Problem::warning(Code::RaggedRow, message)
                    .in_data(at(*first))
                    .help("start a comment with `#`"),
            );
        }
        if let Some(first) = notes.iter().min() {
            let message = format!(
                "{} of text under the table passed over",
                counted(notes.len(), "line")
            );
            self.problems
                .push(Problem::note(Code::SkippedLines, message).in_data(at(*first)));
        }
        self.strays.clear();
        Ok(self)
    }

    /// Removes the last rows if a blank line parts them from the rest and each is only a text. Gives their lines.
    fn cut_footer(&mut self) -> Vec<usize> {
        let lone = std::mem::take(&mut self.lone_rows);
        let run = lone
            .iter()
            .rev()
            .zip((1..self.lines.rows).rev())
            .take_while(|(lone, row)| *lone == row)
            .map(|(_, row)| row);
        let Some(start) = run
            .filter(|row| self.lines.line(*row) > self.lines.line(row - 1).map(|line| line + 1))
            .last()
        else {
            return Vec::new();
        };
        let cut = (start..self.lines.rows)
            .filter_map(|row| self.lines.line(row))
            .collect();
        self.columns
            .iter_mut()
            .for_each(|(_, cells)| cells.truncate(start));
        self.lines.rows = start;
        cut
    }
}
