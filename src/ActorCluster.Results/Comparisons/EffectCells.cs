using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>The cells that give an effect's direction and size, alike in every table of tests.</summary>
internal static class EffectCells
{
    public const string Columns = "estimate,se,t,d";

    public static CsvTableWriter Effect(this CsvTableWriter table, Effect? effect) =>
        table.Number(effect?.Estimate).Number(effect?.Se).Number(effect?.T).Number(effect?.D);

    /// <summary>ci_low, ci_high and d.</summary>
    public static CsvTableWriter Size(this CsvTableWriter table, Estimate estimate) =>
        table.Number(estimate.Low).Number(estimate.High).Number(estimate.D);

    public static Effect? Effect(this CsvTableReader row) =>
        double.IsNaN(row.Added("estimate")) ? null : new Effect(row.Added("estimate"), row.Added("se"), row.Added("d"));

    /// <summary>A number in a column that an older table lacks. NaN if it does, or if the cell is empty.</summary>
    public static double Added(this CsvTableReader row, string column) =>
        row.Header.IndexOf(column) is >= 0 and int place ? row.Number(place) : double.NaN;
}
