//! Excel and OpenDocument workbooks.

use std::io::Cursor;

use calamine::{Cell, Data, DataRef, Dimensions, Reader, SheetType, Sheets};

use super::archive;
use super::filled::{self, FilledCells};
use super::header::{self, HEAD_ROWS, Row};
use super::input::Input;
use super::sheet::{DecimalHint, Request, Sheet};
use crate::base::{calendar, number};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem};

const FORMAT: &str = "a workbook";

struct Opened<'a> {
    sheets: Sheets<Cursor<&'a [u8]>>,
    input: &'a Input<'a>,
    file_size: usize,
    cells_in_fullest_sheet: usize,
}

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let bytes = input.bytes()?;
    let cells = archive::count_cells(input, &bytes)?;
    filled::check_count(cells.laid_out)?;
    let (filled, note) = input.guarded(FORMAT, || {
        let sheets = calamine::open_workbook_auto_from_rs(Cursor::new(&bytes[..]))
            .map_err(|error| input.damaged(FORMAT, &error))?;
        Opened {
            sheets,
            input,
            file_size: bytes.len(),
            cells_in_fullest_sheet: cells.in_fullest_sheet,
        }
        .choose(request)
    })?;
    let mut rows = filled.rows_from(request.spec.skip.map_or(0, |skip| skip.0))?;
    let head: Vec<Row> = rows.by_ref().take(HEAD_ROWS).collect();
    let (mut sheet, body) = header::read(&input.name, &head, DecimalHint::default(), request);
    for Row { line, cells } in head.into_iter().skip(body).chain(rows) {
        sheet.add_row(
            &cells.iter().map(String::as_bytes).collect::<Vec<&[u8]>>(),
            line,
        );
    }
    sheet.problems.extend(note);
    sheet.finish(&input.name)
}

impl Opened<'_> {
    /// The stated sheet, by name or by number from 1; or else the first that has a table, with a note if there are others.
    fn choose(&mut self, request: Request<'_>) -> Result<(FilledCells, Option<Problem>), Problem> {
        let (names, file) = (self.sheets.sheet_names(), &self.input.name);
        if let Some(explicit) = &request.spec.sheet {
            let numbered = || names.get(explicit.parse::<usize>().ok()?.checked_sub(1)?);
            let name = names
                .iter()
                .find(|name| name.trim() == explicit.trim())
                .or_else(numbered)
                .ok_or_else(|| {
                    Problem::error(
                        Code::UnknownValue,
                        format!("`{file}` has no sheet {}", quoted(explicit)),
                    )
                    .at(explicit.span)
                    .help(wording::suggestion(
                        explicit,
                        "sheets",
                        names.iter().map(String::as_str),
                    ))
                })?;
            return Ok((self.filled_cells(name)?, None));
        }
        for name in &names {
            let filled = self.filled_cells(name)?;
            if filled.row_count() > 1 {
                let others = wording::listed(
                    names
                        .iter()
                        .map(String::as_str)
                        .filter(|other| other != name),
                );
                let note = Problem::note(
                    Code::AmbiguousValue,
                    format!("the sheet {} of `{file}` is read", quoted(name)),
                );
                return Ok((
                    filled,
                    (names.len() > 1)
                        .then(|| note.help(format!("`sheet` chooses another: {others}"))),
                ));
            }
        }
        Ok((FilledCells::new(file, self.file_size), None))
    }

    /// Cell by cell where the format allows, since one stray cell far from the table would make a huge range.
    fn filled_cells(&mut self, name: &str) -> Result<FilledCells, Problem> {
        let input = self.input;
        let mut filled = FilledCells::new(&input.name, self.file_size);
        let mut add = |cell: Cell<DataRef<'_>>| {
            filled.add(cell.get_position(), &text(&cell.get_value().clone().into()))
        };
        let is_chart =
            |sheet: &calamine::Sheet| sheet.name == name && sheet.typ == SheetType::ChartSheet;
        if self.sheets.sheets_metadata().iter().any(is_chart) {
            return Ok(filled);
        }
        match &mut self.sheets {
            Sheets::Xlsx(workbook) => {
                let mut cells = match workbook.worksheet_cells_reader(name) {
                    Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(filled),
                    cells => cells.map_err(|error| input.damaged(FORMAT, &error))?,
                };
                // A sheet's stated extent can be mostly empty, and the fullest sheet can be another: both must be too large.
                let Dimensions { start, end } = cells.dimensions();
                let sides = [end.0.saturating_sub(start.0), end.1.saturating_sub(start.1)]
                    .map(|side| side as usize + 1);
                filled::check_count(
                    sides[0]
                        .saturating_mul(sides[1])
                        .min(self.cells_in_fullest_sheet),
                )?;
                while let Some(cell) = cells
                    .next_cell()
                    .map_err(|error| input.damaged(FORMAT, &error))?
                {
                    add(cell)?;
                }
            }
            Sheets::Xlsb(workbook) => {
                let mut cells = workbook
                    .worksheet_cells_reader(name)
                    .map_err(|error| input.damaged(FORMAT, &error))?;
                while let Some(cell) = cells
                    .next_cell()
                    .map_err(|error| input.damaged(FORMAT, &error))?
                {
                    add(cell)?;
                }
            }
            workbook => {
                let range = workbook
                    .worksheet_range(name)
                    .map_err(|error| input.damaged(FORMAT, &error))?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    filled.add((top + row as u32, left + column as u32), &text(value))?;
                }
            }
        }
        Ok(filled)
    }
}

fn text(value: &Data) -> String {
    match value {
        Data::Float(value) => number::plain(*value),
        // A time with no day, or a duration, is in hours.
        Data::DateTime(moment) if moment.is_duration() || moment.as_f64() < 1.0 => {
            number::plain(number::significant(moment.as_f64() * 24.0, 12))
        }
        Data::DateTime(moment) => {
            let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
            let time = f64::from(hour) * 3600.0
                + f64::from(minute) * 60.0
                + f64::from(second)
                + f64::from(milli) / 1000.0;
            calendar::day(year.into(), month.into(), day.into())
                .map_or("#NUM!".to_owned(), |day| calendar::iso(day + time))
        }
        other => other.to_string().trim().to_owned(),
    }
}
