//! What the groups share for their figures.

/// A table in Markdown, or nothing if it has no rows. Its first column is a name.
pub fn markdown(headings: &[&str], rows: &[Vec<String>]) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let mut table =
        format!("\n| {} |\n|---|{}\n", headings.join(" | "), "--:|".repeat(headings.len() - 1));
    for row in rows {
        table += &format!("| {} |\n", row.join(" | "));
    }
    table
}

pub fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}
