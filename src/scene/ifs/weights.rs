//! How likely each map is, when the author gave odd weights or none.

use glam::DAffine3;

/// Probabilities that spread the points evenly: each map's share of the area or volume.
///
/// A flat map, such as the fern's stem, has none, so every map gets a small least share.
pub fn area_weights(maps: &[DAffine3], solid: bool) -> Vec<f64> {
    let area = |map: &DAffine3| {
        let m = map.matrix3;
        if solid { m.determinant() } else { m.x_axis.truncate().perp_dot(m.y_axis.truncate()) }
            .abs()
    };
    let mean = maps.iter().map(area).sum::<f64>() / maps.len() as f64;
    let floor = if mean > 0.0 { 0.05 * mean } else { 1.0 };
    normalised(maps.iter().map(|map| area(map).max(floor)).collect())
}

/// The probabilities that `weights` stand for, and a warning if they are not what was written.
///
/// Fractint draws a number in 0..1, and takes the first map whose running sum reaches it, or
/// else the last. Published pictures were made that way, so we follow it, unless it would
/// never pick some map that has a positive weight.
pub fn fractint_probabilities(weights: &[f64]) -> (Vec<f64>, Option<String>) {
    let mut sum = 0.0;
    let mut reached = 0.0;
    let mut probabilities = Vec::with_capacity(weights.len());
    for (index, weight) in weights.iter().enumerate() {
        sum += weight;
        let reaches = if index + 1 == weights.len() { 1.0 } else { f64::clamp(sum, reached, 1.0) };
        probabilities.push(reaches - reached);
        reached = reaches;
    }

    let sum_text = (sum * 1e6).round() / 1e6;
    // Rounding in the running sum can give a map a tiny probability that means nothing.
    let starved =
        |(&weight, &chance): (&f64, &f64)| weight > 0.0 && chance < 1e-9 * weight.min(1.0);
    if let Some(map) = weights.iter().zip(&probabilities).position(starved) {
        let warning = format!(
            "the weights sum to {sum_text} and Fractint would never pick map {}, so they are normalised",
            map + 1
        );
        return (normalised(weights.iter().map(|weight| weight.max(0.0)).collect()), Some(warning));
    }
    let oddity = match weights.iter().position(|&weight| weight <= 0.0) {
        Some(map) => Some(format!("map {} has the probability {}", map + 1, weights[map])),
        None => ((sum - 1.0).abs() > 1e-3)
            .then(|| format!("the probabilities sum to {sum_text}, not 1")),
    };
    (probabilities, oddity.map(|oddity| format!("{oddity}; as in Fractint, maps are picked by running sum and the last takes what is left")))
}

/// In a table, each map is picked in proportion to its weight. An error says why that is in doubt.
pub fn table_probabilities(weights: &[f64]) -> Result<Vec<f64>, String> {
    let sum: f64 = weights.iter().sum();
    let rises = weights.is_sorted_by(|one, next| one < next);
    if let Some(map) = weights.iter().position(|&weight| weight < 0.0) {
        Err(format!("map {} has the weight {}; write one of 0 or more", map + 1, weights[map]))
    } else if sum == 0.0 || sum.is_infinite() {
        Err(format!("the weights sum to {sum}; write ones that sum to 1, or remove the column"))
    } else if (sum - 1.0).abs() <= 1e-3 {
        // The last map takes the rounding, so the same maps in braces give the same points.
        Ok(fractint_probabilities(weights).0)
    } else if rises && [1.0, 100.0].contains(&weights[weights.len() - 1]) {
        Err("the weights rise to 100%, so they may be running sums; write each map's own probability".into())
    } else {
        Ok(normalised(weights.to_vec()))
    }
}

fn normalised(weights: Vec<f64>) -> Vec<f64> {
    let sum: f64 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / sum).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odd_weights_are_read_as_fractint_reads_them() {
        let third = 1.0 / 3.0;
        let cases: [(&[f64], &[f64], Option<&str>); 8] = [
            (&[0.25, 0.75], &[0.25, 0.75], None),
            (&[0.2, 0.2, 0.2], &[0.2, 0.2, 0.6], Some("sum to 0.6")),
            (&[0.5, 0.4, 0.4], &[0.5, 0.4, 0.1], Some("sum to 1.3")),
            (&[0.5, 0.0, 0.5], &[0.5, 0.0, 0.5], Some("map 2 has the probability 0")),
            (&[0.5, -0.2, 0.4, 0.3], &[0.5, 0.0, 0.2, 0.3], Some("-0.2")),
            (&[1.0, 1.0, 1.0], &[third, third, third], Some("normalised")),
            (&[10.0, 30.0, 60.0], &[0.1, 0.3, 0.6], Some("normalised")),
            (&[0.7, 0.2, 0.1, 1.0], &[0.35, 0.1, 0.05, 0.5], Some("normalised")),
        ];
        for (weights, expected, words) in cases {
            let (probabilities, warning) = fractint_probabilities(weights);
            assert!(
                probabilities.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12),
                "{weights:?} gave {probabilities:?}"
            );
            assert_eq!(warning.is_some(), words.is_some());
            assert!(warning.unwrap_or_default().contains(words.unwrap_or_default()));
        }
    }

    #[test]
    fn a_tables_weights_are_in_proportion_or_refused() {
        assert_eq!(table_probabilities(&[0.1, 0.1, 0.2]), Ok(vec![0.25, 0.25, 0.5]));
        assert_eq!(table_probabilities(&[3.0, 0.0, 1.0]), Ok(vec![0.75, 0.0, 0.25]));
        for doubtful in [[0.5, -0.2, 0.7], [0.0; 3], [0.01, 0.86, 1.0]] {
            assert!(table_probabilities(&doubtful).is_err(), "{doubtful:?}");
        }
    }

    #[test]
    fn the_ferns_flat_stem_keeps_a_share() {
        let weights = area_weights(&super::super::System::fern().maps, false);
        assert!((0.005..0.02).contains(&weights[0]));
        assert!((weights[1] / weights[2] - 0.7241 / 0.1038).abs() < 1e-6);
    }
}
