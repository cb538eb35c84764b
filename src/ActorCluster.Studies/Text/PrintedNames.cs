namespace ActorCluster.Studies;

/// <summary>The name to print for a column or, with a <paramref name="Level"/>, for one of its levels.</summary>
public sealed record PrintedName(string Column, string? Level, string Label);

/// <summary>What words and figures call columns and levels. Tables of results keep the data's own spelling.</summary>
public sealed class PrintedNames(IReadOnlyList<PrintedName> names)
{
    private readonly ILookup<(string, string?), string> labels = names.ToLookup(KeyOf, name => name.Label);

    public static PrintedNames None { get; } = new([]);

    public IReadOnlyList<PrintedName> All => names;

    public static (string Column, string? Level) KeyOf(PrintedName name) =>
        (CellText.Fold(name.Column), name.Level?.Trim());

    public string Column(string column) => labels[(CellText.Fold(column), null)].FirstOrDefault(column);

    public string Level(string column, string level) => labels[KeyOf(new(column, level, ""))].FirstOrDefault(level);

    /// <summary>A term such as <c>group:age</c>, with the names of its columns.</summary>
    public string Term(string term) =>
        Column(term) != term ? Column(term) : string.Join(" × ", term.Split(':').Select(Column));
}
