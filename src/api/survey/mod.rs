//! Many polytopes, with a row of chosen facts for each.

mod column;
mod row;

pub use column::Column;
pub use row::SurveyRow;
