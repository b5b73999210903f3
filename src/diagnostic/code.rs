//! The stable name of each kind of diagnostic. The doc comments are what `plotc explain` prints.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A kind of diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Code {
    /// A spec, a data file or a font could not be opened, or is damaged. A path in a spec is
    /// relative to the file that states it. Under `--root`, nothing outside that folder is read.
    UnreadableFile,
    /// A figure could not be written, or the preview could not be served. Any old figure is as it
    /// was. Check the folder's permissions and free space.
    UnwritableFile,
    /// A folder has no file whose name ends in `.plot`, `.plot.yaml` or `.plot.yml`. Hidden
    /// folders, and those that git ignores, are not searched.
    NoSpecs,
    /// Two specs would write one file, as `a.plot` and `a.plot.yaml` do, or `-o` was given for more
    /// than one figure. Rename a spec, or use `--out-dir`.
    OutputClash,
    /// `check` found a figure that is not what its spec and data now give. Run `plotc build`, look
    /// at the figure, and commit it.
    StaleFigure,
    /// `check` found a spec whose figure is not there. Run `plotc build`, and commit the figure.
    MissingFigure,
    /// The project's `requires` does not allow this version of plotc. Another version may draw
    /// other bytes, so install one that it allows, or change it and rebuild.
    WrongVersion,
    /// A file is not UTF-8, so its code page was guessed. If letters look wrong, save it as UTF-8,
    /// or state `encoding` under `data`.
    GuessedEncoding,
    /// The input is past one of the bounds that keep time and memory in check. The message names
    /// the bound.
    LimitExceeded,
    /// The spec is not valid YAML, or is not read as it seems. Most often a value needs quotes: one
    /// that starts with `*`, `%`, `#` or a backtick, or has a comma or a bracket inside `{…}`.
    /// Single quotes keep backslashes as they are.
    YamlSyntax,
    /// A statement is not of the form `name [value] [{ key: value, … }]`. Strings take double
    /// quotes, and `""` is a quote inside one.
    DslSyntax,
    /// An expression cannot be read. Compare with `==`, combine with `and`, `or` and `not`, and put
    /// a column name with spaces or signs in backticks.
    ExpressionSyntax,
    /// The text between two dollar signs has an unknown command or an unmatched brace. Write `\$`
    /// for a plain dollar sign.
    MathSyntax,
    /// A map has one key twice, so one value would be lost. Keep one, or join the two.
    DuplicateKey,
    /// `convert` keeps the comments at the top of a spec, and no others.
    CommentsDropped,
    /// A spec extends itself, directly or through others. Move what they share into a file that
    /// extends none of them.
    ExtendsCycle,
    /// A key is misspelt, or is in the wrong place. `plotc schema` lists every key.
    UnknownKey,
    /// A layer names no mark. In the DSL, any statement that is not a key or a transform is taken
    /// for a mark.
    UnknownMark,
    /// The value is not one of those that the key takes. The help lists them, or names the nearest.
    UnknownValue,
    /// An expression calls a function that does not exist. The help names the nearest.
    UnknownFunction,
    /// A value has the wrong form, such as a list where a number should be, or an expression mixes
    /// types. `number(…)`, `text(…)` and `date(…)` convert.
    WrongType,
    /// A value has the right form but cannot be used, such as zero bins or a domain with equal
    /// ends.
    InvalidValue,
    /// Something that the figure needs is not stated: its data, a layer, or a column for a channel.
    MissingKey,
    /// Two parts of the spec ask for things that cannot both hold. Keep one, or give each a panel
    /// of its own.
    ConflictingOptions,
    /// An option would have no effect where it stands, which is most often a slip. Remove it, or
    /// add what it depends on.
    UnusedOption,
    /// The data has no column of that name. Names are taken literally, with their case. A channel
    /// always names a column; a constant goes in `style`.
    UnknownColumn,
    /// The spec names a level, in an order or a list of colours, that no row has. Check its
    /// spelling and case.
    UnknownLevel,
    /// The header has a name twice, so that name cannot be used. `header: [a, b, …]` renames the
    /// columns, and `header: 2` joins two rows into the names.
    DuplicateColumn,
    /// A row has more or fewer cells than the header. Too many is an error, since values have
    /// moved; most often a cell with the delimiter in it lacks quotes. Too few are filled with
    /// blanks.
    RaggedRow,
    /// Lines above the header, a row of units under it, or notes below the table were passed over.
    /// `skip` and `header` state what is right.
    SkippedLines,
    /// Two levels differ only in case or spacing, and are drawn apart. Correct the cells, or derive
    /// the column with `lower(…)`.
    SimilarLevels,
    /// In a `join`, some rows have no match and get blanks or are left out, or have several and are
    /// repeated.
    UnmatchedRows,
    /// A quoted cell is never closed, and would swallow the rows after it. A quote inside a quoted
    /// cell is written twice.
    UnclosedQuote,
    /// A column of numbers or dates has a cell that is neither that nor a known spelling of
    /// missing. Its row is left out. Correct the cell, or list it under `missing`.
    UnreadableCell,
    /// Dates such as 03/04/2021 could have the day or the month first, and no row settles it. State
    /// `date_format` under `data`.
    AmbiguousDate,
    /// Something can be read in two ways, such as `1,234`, `NA`, a workbook with several sheets,
    /// the model of a logistic curve, or the units of a density on a sqrt scale. The note says
    /// which was taken, and the option that states the other.
    AmbiguousValue,
    /// A column holds text where numbers or dates are needed, or the reverse. `types` under `data`,
    /// or a channel's `type`, says how to read it.
    WrongColumnType,
    /// There is nothing to draw: the file has no rows, a filter keeps none, or each has a blank.
    NoRows,
    /// Rows were left out of a layer, a summary or a window because a value is blank. `plotc stats`
    /// counts them for each layer. A blank end of an error bar is drawn as an arrow.
    MissingValues,
    /// An expression has no value in some rows, as after a division by zero or a sum that
    /// overflows. They become blanks. `if(…)` can guard against it.
    UndefinedResult,
    /// A weight is negative, or does not suit its type. `frequency` weights are whole numbers of
    /// rows, `sampling` weights scale counts and means, and `precision` weights are for fits. An
    /// interval that would be wrong for the type is refused.
    InvalidWeight,
    /// Several rows share a bar or a cell, and were added up or averaged: state `summary` to say
    /// which is meant. Or a `window` runs across facets or groups: list their columns under `by`.
    RowsCombined,
    /// A group has too few rows, or too few distinct values, for its fit, interval or density,
    /// which is left out.
    TooFewRows,
    /// The rows do not settle a fit. A dose-response curve lacks a plateau, a clear response or
    /// doses on its slope, and the figure does not state its midpoint. Or a span of `loess` holds
    /// too few distinct values, and was widened. Or a curve would swing far from the data in a gap
    /// between rows, and is broken there.
    UnsettledFit,
    /// A curve has detail that is too fine to follow, so what is drawn may miss some. Narrow a
    /// function's `domain`, or raise a density's `bandwidth` or the `span` of loess.
    CoarseCurve,
    /// Rows have the same place in a window's `order`, or a `limit` cuts through rows that tie in a
    /// `sort`, so the result depends on how they are taken. Add a column to the order, or use `by`.
    TiedOrder,
    /// Numbers, dates or months that are unevenly spaced are treated as if they were even: by a
    /// window of rows, or as categories under cells or a line, or with a break in time. On a number
    /// axis they may instead make a heat map's cells very unequal.
    UnevenSteps,
    /// A stack needs a value that the data do not give. The message says what was drawn in its
    /// place.
    FilledIn,
    /// A layer is the same in every facet, though what it says may be true of only one. Name its
    /// `facet`, or keep the facet's column in `by`.
    RepeatedInFacets,
    /// Two layers do not line up, or look the same and have no `name`, so that one may be misread
    /// against the other. The help gives a spec in which they agree.
    MismatchedLayers,
    /// Some marks cannot be seen: they are too small or too close together for the scale, or lie
    /// under the legend or a later heat map.
    HiddenMarks,
    /// A date `format` writes two ticks alike, so the labels say more than it asks for. Choose a
    /// pattern that suits the range, or list `ticks` that it tells apart.
    InexactFormat,
    /// A value cannot be shown on its scale, such as zero on a log axis. Its row is not drawn, but
    /// still counts in a sum, mean, quantile or share. A result that is off the scale is cut at the
    /// frame. `scale: symlog` shows zero and negative values.
    OutsideScale,
    /// Some of the data lie outside the `domain`, or are hidden by an option. A value beyond a
    /// colour `domain` has the colour of its nearer end. Statistics still use every row.
    OutOfView,
    /// A column has more levels than there are colours, shapes or dashes, so some look alike. Use
    /// `facet`, or `group` if they need no key.
    ManyLevels,
    /// So many points hide each other, and make a large file. `varebi`, `sunflower` and `hexbin`
    /// show their density.
    ManyPoints,
    /// No font of the figure has some character. Name a font file that does with `font` in `theme`.
    MissingGlyph,
    /// Some labels had no room, and were left out so that none overlap. Make the figure larger, or
    /// label less.
    LabelsHidden,
    /// The bins are too small for their glyphs to be read. Make the bins or the figure larger.
    SmallGlyphs,
    /// One bin holds so many rows that all the others look empty. The note gives a filter that
    /// leaves it out.
    DominantBin,
    /// Ties make some quantiles equal, so strips were merged and do not hold equal shares of the
    /// rows.
    UnevenBins,
    /// A hammock axis has too many distinct values for a connector each, so they were gathered into
    /// bins. `bins` sets them.
    ValuesBinned,
    /// The labels and keys leave no room for the data at this size. Make the figure larger, move
    /// the key, or shorten the text.
    DoesNotFit,
    /// Text is smaller than the theme's journal allows or, for `lint`, than the 5 pt that can be
    /// read in print. Raise `font_size`.
    SmallText,
    /// A stated line width is less than the theme's journal allows. The theme's own lines always
    /// comply.
    ThinLine,
    /// The figure is wider or taller than the theme's journal prints. It would be reduced, and its
    /// text with it.
    TooLarge,
    /// From `lint`: many points hide each other, so the ink no longer shows the density. It is
    /// measured as Varebi does, on a grid of 96 pixels to the inch.
    Overplotting,
    /// From `lint`: most values are squeezed into a tenth of the axis. Logarithms would spread them
    /// out.
    SkewedData,
    /// From `lint`: most of a line is nearly upright or nearly flat. Slopes are best compared near
    /// 45 degrees, which `aspect: bank` brings about.
    UnbankedLine,
    /// From `lint`: the data fill little of the frame, because of a wide `domain` or a few far
    /// points.
    EmptyPanel,
    /// From `lint`: panels show one column on different scales, so equal distances are unequal
    /// amounts.
    UnlikeScales,
    /// From `lint`: two colours that the spec chose look alike with a common kind of colour
    /// blindness, or in grey where no shape or dash tells them apart.
    SimilarColors,
    /// From `lint`: angles and areas are judged less accurately than positions on a scale. A dot
    /// plot shows the same numbers better.
    PieChart,
}

impl Code {
    /// The name that users see, such as `unknown-column`.
    pub fn name(self) -> String {
        let name = serde_json::to_value(self).unwrap_or_default();
        name.as_str().unwrap_or_default().to_owned()
    }

    /// Each code's name, with what it means and what to do.
    pub fn explanations() -> Vec<(String, String)> {
        // The schema is where the doc comments above can be read at run time.
        let schema = schemars::schema_for!(Code).to_value();
        let Some(variants) = schema["oneOf"].as_array() else {
            return Vec::new();
        };

        let mut explanations = Vec::new();
        for variant in variants {
            let name = on_one_line(&variant["const"]);
            let description = on_one_line(&variant["description"]);
            explanations.push((name, description));
        }
        explanations
    }
}

fn on_one_line(text: &Value) -> String {
    text.as_str().unwrap_or_default().replace('\n', " ")
}
