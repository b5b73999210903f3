//! The scales: margins inside the frame, and the range of symbol sizes.
