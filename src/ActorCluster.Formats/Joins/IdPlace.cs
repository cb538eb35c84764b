namespace ActorCluster.Formats;

/// <summary>One place where ids may stand, such as the files' names, and the rows that it gives each network.</summary>
internal sealed class IdPlace
{
    public IdPlace(string why, string[] texts, Participants participants)
    {
        Why = why;
        Texts = texts;
        var known = texts.Distinct().ToDictionary(text => text, participants.Match);
        var matched = known.Where(text => text.Value.Count > 0).ToList();

        // In 098_schaefer_100 and 099_schaefer_100, what all the names share is no id, unless a name has it once more.
        var shared = matched.Count > 1 ? matched[0].Value.Where(row => matched.All(text => text.Value.Contains(row))).ToList()
            : [];
        if (shared.Count > 0 && matched.SelectMany(text => text.Value.Except(shared)).Distinct().Skip(1).Any())
        {
            int usual = matched.Min(text => participants.Mentions(text.Key).Count(shared.Contains));
            foreach (var (text, rows) in matched.Where(text => participants.Mentions(text.Key).Count(shared.Contains) == usual))
            {
                known[text] = [.. rows.Except(shared)];
            }
        }

        Rows = Array.ConvertAll(texts, text => known[text]);
        Told = Rows.Where(rows => rows.DistinctBy(row => row[participants.IdColumn]).Count() == 1)
            .DistinctBy(rows => rows[0][participants.IdColumn]).Count();
        IsWhole = matched.Count > 0 && matched.TrueForAll(text => participants.IsId(text.Key));
    }

    /// <summary>The place, in words.</summary>
    public string Why { get; }

    /// <summary>What stands there, for each network.</summary>
    public string[] Texts { get; }

    public IReadOnlyList<TableRow>[] Rows { get; }

    /// <summary>How many participants it tells apart.</summary>
    public int Told { get; }

    /// <summary>It holds ids and nothing else.</summary>
    public bool IsWhole { get; }

    /// <summary>The first network to which the two places give different participants, or −1.</summary>
    public int FirstConflict(IdPlace other) => Enumerable.Range(0, Rows.Length)
        .FirstOrDefault(at => Rows[at].Count > 0 && other.Rows[at].Count > 0 && !Rows[at].Intersect(other.Rows[at]).Any(), -1);
}
