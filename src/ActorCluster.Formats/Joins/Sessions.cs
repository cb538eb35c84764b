namespace ActorCluster.Formats;

/// <summary>Tells apart the rows that a participants' table has for each session of one person.</summary>
internal static class Sessions
{
    /// <summary>Where the table has rows for several sessions, keeps those of each network's own.</summary>
    /// <exception cref="InputException">No network's session is in the table.</exception>
    public static ImmutableArray<JoinedRows> Narrow(
        ImmutableArray<JoinedRows> matches, TextTable table, IReadOnlyList<NetworkIdentity> networks)
    {
        int column = table.Columns.IndexOf(ColumnRoles.SessionIn(table.Columns)!);
        if (column < 0 || !table.Rows.DistinctBy(row => row[column]).Skip(1).Any())
        {
            return matches;
        }

        var kept = matches.Zip(networks, (match, network) => network.Session.Length == 0
            ? match
            : match with { Rows = [.. match.Rows.Where(row => Key(row[column]) == Key(network.Session))] }).ToImmutableArray();
        if (kept.Any(match => match.Rows.Count > 0))
        {
            return kept;
        }

        // With one row an id and no session in common, the column means something else.
        if (matches.All(match => match.Rows.Count <= 1))
        {
            return matches;
        }

        string listed = Wording.List(table.Rows.Select(row => row[column]).Distinct(), 4);
        string own = Wording.List(networks.Select(network => network.Session).Where(session => session.Length > 0).Distinct(), 4);
        throw new InputException(
            $"{table.Path}: its sessions ({listed}) are not those of the networks ({own}). Spell them as the networks do.");
    }

    /// <summary>A session without <c>ses-</c> and leading zeros, or the marks and case that BIDS makes it change.</summary>
    private static string Key(string text)
    {
        string bare = text.StartsWith("ses-", StringComparison.OrdinalIgnoreCase) ? text[4..] : text;
        bare = bare.EndsWith(".0", StringComparison.Ordinal) ? bare[..^2] : bare;
        return string.Concat(bare.Where(char.IsLetterOrDigit)).TrimStart('0').ToUpperInvariant();
    }
}
