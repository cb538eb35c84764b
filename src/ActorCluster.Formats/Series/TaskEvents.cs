using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>
/// The blocks of a BIDS events file. Times are decimals, so that a time point on a block's edge falls on the right side.
/// </summary>
internal sealed class TaskEvents
{
    private const decimal LongestSeconds = 1e12m;

    private readonly List<(decimal Onset, decimal Duration, string Type)> blocks = [];

    /// <exception cref="InputException">The file is no such table.</exception>
    public TaskEvents(string path)
    {
        var table = TextTable.Read(path, "onset");
        var (onset, duration, type) = (table.Require("onset"), table.Require("duration"), table.Require("trial_type"));
        var instants = new List<string>();
        foreach (var row in table.Rows.Where(row => !CellText.IsMissing(row[type])))
        {
            if (CellText.IsMissing(row[duration]) || Seconds(row, duration, 0) == 0)
            {
                instants.Add(row[type]);
            }
            else
            {
                blocks.Add((Seconds(row, onset, -LongestSeconds), Seconds(row, duration, 0), row[type]));
            }
        }

        Warning = instants.Count == 0 ? null : "Events with no duration hold no time point, and were skipped: "
            + $"{Wording.List(instants.Distinct().Order(NaturalOrder.Instance))}.";

        Conditions = blocks.Count > 0
            ? [.. blocks.Select(block => block.Type).Distinct().Order(NaturalOrder.Instance)]
            : throw new InputException($"{path}: no event has both a trial_type and a duration. Give each block those.");

        decimal Seconds(TableRow row, int column, decimal least) =>
            decimal.TryParse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && value >= least
                && value <= LongestSeconds
                ? value
                : throw new InputException($"{path}, line {row.Line}, column {column + 1}: {Wording.Quote(row[column])} is no "
                    + $"{table.Columns[column]}. Give it in seconds, or remove the event.");
    }

    public ImmutableArray<string> Conditions { get; }

    public string? Warning { get; }

    /// <summary>The warning for a scan that ended before its last blocks, or null.</summary>
    /// <exception cref="BadFileException">So many blocks come later that the times cannot be right.</exception>
    public string? CheckEnd(decimal seconds)
    {
        int late = blocks.Count(block => block.Onset >= seconds);
        if (3 * late > blocks.Count)
        {
            throw new BadFileException(
                $"it ends after {seconds:0.##} s, and {late} of its {Wording.Count(blocks.Count, "event")} "
                + "start later. Check --tr, and that onsets are in seconds. If the scan was cut short, remove those events.");
        }

        return late == 0 ? null : "Some events start after the series ends, and hold no time point.";
    }

    /// <summary>The indices of those of the time points that lie in a block of the condition.</summary>
    public int[] Within(string condition, int[] times, decimal tr, decimal delay)
    {
        var own = blocks.FindAll(block => block.Type == condition);
        return [.. Enumerable.Range(0, times.Length).Where(index =>
        {
            decimal time = (times[index] * tr) - delay;
            return own.Exists(block => block.Onset <= time && time < block.Onset + block.Duration);
        })];
    }

    /// <summary>All that decides the networks.</summary>
    public override string ToString() => string.Join('\n', blocks) + Warning;
}
