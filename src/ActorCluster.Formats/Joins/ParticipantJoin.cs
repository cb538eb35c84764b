namespace ActorCluster.Formats;

/// <summary>The rows that one network's id could mean. Just one is a match.</summary>
/// <param name="Why">Where the id was found, in words.</param>
public sealed record JoinedRows(IReadOnlyList<TableRow> Rows, string Why);

/// <summary>
/// Finds each network's participant. An id may stand in several places, and a number in any of them may be something else, such
/// as an atlas's size. So the place is chosen for the whole study: the one that tells the most participants apart.
/// </summary>
public sealed class ParticipantJoin
{
    private const string InOrder = "If the table's rows are in the networks' order, add --by-order.";
    private const string BySubject = "its subject";
    private const string ByFile = "its file's name", ByFolder = "its folder", ByPosition = "its number in the file";

    private readonly Participants participants;
    private readonly IReadOnlyList<NetworkIdentity> networks;
    private readonly List<string> warnings = [];
    private bool? positionsAreIds;

    private ParticipantJoin(Participants participants, IReadOnlyList<NetworkIdentity> networks)
    {
        this.participants = participants;
        this.networks = networks;
    }

    /// <summary>One for each network.</summary>
    public ImmutableArray<JoinedRows> Matches { get; private set; }

    public IReadOnlyList<string> Warnings => warnings;

    private string Path => participants.Table.Path;

    /// <exception cref="InputException">No network has a participant, or the ids could be read in two ways.</exception>
    public static ParticipantJoin ById(Participants participants, IReadOnlyList<NetworkIdentity> networks)
    {
        var join = new ParticipantJoin(participants, networks);
        join.Matches = join.Find();
        join.Check();

        // A row that was pasted twice leaves no doubt.
        var distinct = join.Matches
            .Select(match => match with { Rows = [.. match.Rows.DistinctBy(row => string.Join('\t', row.Cells))] });
        join.Matches = Sessions.Narrow([.. distinct], participants.Table, networks);
        return join;
    }

    /// <param name="scans">For each network, its number among the scans from 0. Those cut from one series share it.</param>
    /// <exception cref="InputException">The counts differ, or the names contradict the order.</exception>
    public static ParticipantJoin ByOrder(Participants participants, IReadOnlyList<NetworkIdentity> networks, int[]? scans = null)
    {
        var (join, rows) = (new ParticipantJoin(participants, networks), participants.Table.Rows);
        if (scans is null || scans.Max() + 1 != rows.Length)
        {
            scans = [.. Enumerable.Range(0, networks.Count)];
        }

        if (scans.DefaultIfEmpty(-1).Max() + 1 != rows.Length)
        {
            throw new InputException($"{join.Path}: it has {Wording.Count(rows.Length, "row")}, but there are "
                + $"{Wording.Count(networks.Count, "network")}. --by-order needs one row for each, the excluded ones too.");
        }

        join.Matches = [.. scans.Select(scan => new JoinedRows([rows[scan]], "its order"))];
        string[] names =
            [.. networks.Select(network => network.Label.Length > 0 ? network.Label : new Source(network.File).Stem)];
        var named = Array.ConvertAll(names, participants.Match);
        int crossed = Enumerable.Range(0, names.Length).FirstOrDefault(at => !named[at].Contains(rows[scans[at]]), -1);
        if (!participants.IsRowIndex && crossed >= 0 && named.All(found => found.Count == 1)
            && named.DistinctBy(found => found[0]).Count() == rows.Length)
        {
            throw new InputException(
                $"{join.Path}: --by-order would give {Wording.Quote(names[crossed])} the row of "
                + $"{Wording.Quote(rows[scans[crossed]][participants.IdColumn])}, though every network is named for a "
                + "participant. Leave it out, to join by those names.");
        }

        return join;
    }

    /// <summary>A name or folder that has <c>sub-</c> leaves no doubt.</summary>
    private static (string Text, string Why)? Marked(NetworkIdentity network)
    {
        var source = new Source(network.File);
        string? folder = source.Folders.Take(3)
            .FirstOrDefault(folder => folder.StartsWith("sub-", StringComparison.OrdinalIgnoreCase)
            && folder.Any(char.IsAsciiDigit));
        return source.Stem.Contains("sub-", StringComparison.OrdinalIgnoreCase) ? (source.Stem, ByFile)
            : folder is not null ? (folder, ByFolder) : null;
    }

    private ImmutableArray<JoinedRows> Find()
    {
        var marked = networks.Select(Marked).ToArray();
        IdPlace At(string why, Func<NetworkIdentity, string> text) =>
            new(why, [.. networks.Select((network, index) => marked[index] is null ? text(network) : "")], participants);
        IdPlace Folder(int up) => At(ByFolder, network => new Source(network.File).Folders.ElementAtOrDefault(up) ?? "");
        var file = At(ByFile, network => new Source(network.File).Stem);
        IdPlace[] all =
        [
            At(BySubject, network => network.Subject), file, At("its label in the file", network => network.Label),
            At(ByPosition, network => network.Position > 0 && !file.IsWhole && PositionsAreIds() ? $"{network.Position}" : ""),
            Folder(0), At("its name", network => network.Name), .. new[] { Folder(1), Folder(2) }.Where(place => place.Told > 1),
        ];
        var places = Agreeing(all, file);
        return [.. networks.Select((network, index) => (marked[index] is var (text, why)
                ? [new(participants.Match(text), why), new(participants.Match(network.Name), "its name"),
                    new(participants.Match(network.Subject), BySubject)]
                : places.Select(place => new JoinedRows(place.Rows[index], place.Why)))
            .FirstOrDefault(match => match.Rows.Count > 0, new JoinedRows([], "")))];
    }

    /// <summary>The best place, and then those that never contradict it.</summary>
    private List<IdPlace> Agreeing(IdPlace[] all, IdPlace file)
    {
        var places = all.Where(place => place.Rows.Any(rows => rows.Count > 0))
            .OrderByDescending(place => (place.Told, place.IsWhole)).ToList();
        foreach (var other in places.Skip(1).ToList())
        {
            var best = places[0];
            if (best.FirstConflict(other) is not (>= 0 and var at))
            {
                continue;
            }

            string both = $"{Wording.Quote(best.Texts[at])} ({best.Why}) and {Wording.Quote(other.Texts[at])} ({other.Why}) "
                + "give one network two participants.";
            if ((best.Told, best.IsWhole) == (other.Told, other.IsWhole) && best.Why != BySubject)
            {
                throw new InputException($"{Path}: {both} List the files in a manifest, with their covariates. {InOrder}");
            }

            if (other == file && other.Told > 1)
            {
                warnings.Add(
                    $"{both} The first was used, since it tells more of them apart. 'costint check' shows each network's row.");
            }

            places.Remove(other);
        }

        return places;
    }

    /// <summary>A stack's networks are numbered from 1, which are ids only if the table has no others to give.</summary>
    private bool PositionsAreIds()
    {
        if (positionsAreIds is null)
        {
            int[] sizes = [.. networks.Where(network => network.Position > 0).GroupBy(network => network.File)
                .Select(stack => stack.Max(network => network.Position))];
            positionsAreIds = participants.CountsUpTo(sizes.Min())
                && (sizes.Length == 1 || sizes.All(size => size == participants.Ids));
        }

        return positionsAreIds.Value;
    }

    private void Check()
    {
        var found = Matches.Where(match => match.Rows.Count > 0).ToList();
        int used = found.SelectMany(match => match.Rows).DistinctBy(row => row[participants.IdColumn]).Count();
        var stacked = Enumerable.Range(0, networks.Count).Where(index => networks[index].Position > 0).ToList();
        if (participants.IsRowIndex && (found.Count < networks.Count || used < participants.Ids))
        {
            throw new InputException(
                $"{Path}: its first column only counts the rows from 0, as pandas does. "
                    + $"{InOrder} Else name the ids with --id-column.");
        }

        if (found.Count == 0)
        {
            string columns = Wording.List(participants.Table.Columns.Where(name => name.Length > 0), 12);
            string problem = stacked.Count > 0
                ? $"the networks of a stack have only their numbers, and the ids in {participants.IdName} are not just those."
                : $"no id in the column {participants.IdName} is part of a name, such as {Wording.Quote(NameOf(networks[0]))}. "
                    + $"Give --id-column one of: {columns}.";
            throw new InputException($"{Path}: {problem} {InOrder}");
        }

        if (stacked.Where(index => Matches[index].Why == ByPosition).DistinctBy(index => networks[index].File).Skip(1).Any())
        {
            warnings.Add("Each stack got the same participants, by its networks' numbers. "
                + "If the stacks hold different people, give a row for each network, and --by-order.");
        }

        // One participant for all may be a number that every name shares.
        if (used == 1 && found.Count > 1 && participants.Ids > 1 && networks.All(network => Marked(network) is null)
            && networks.DistinctBy(NameOf).Count() == 1)
        {
            string all =
                $"Every network got the participant {Wording.Quote(found[0].Rows[0][participants.IdColumn])}, by {found[0].Why}.";
            if (networks.Count == participants.Table.Rows.Length && !participants.IsId(NameOf(networks[0])))
            {
                throw new InputException($"{Path}: {all} {InOrder} Else name each file or its folder for its participant.");
            }

            warnings.Add($"{all} If that is no id, name each file or its folder for its participant, or use --by-order.");
        }
    }

    private static string NameOf(NetworkIdentity network) =>
        network.File.Length > 0 ? new Source(network.File).Stem : network.Name;
}
