//! Many polytopes, with a row of chosen facts for each.

mod column;
mod range;
mod row;
mod run;

pub use column::Column;
pub use range::ParameterRange;
pub(crate) use range::{EqualSteps, parse_run};
pub use row::SurveyRow;
pub use run::{Survey, SurveyEntry, SurveyInput};
