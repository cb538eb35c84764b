using System.Text.Json.Serialization;

namespace ActorCluster.Studies;

/// <summary>A column that a model could name, with the levels that enough subjects have.</summary>
public sealed record CoveredColumn(string Name, bool IsNumeric, ImmutableArray<string> Levels)
{
    public const int MostColumns = 20_000;
    public const int MostLevels = 1000;

    /// <summary>In a site's coverage, the number of levels that too few subjects have to be named.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int RareLevels { get; init; }

    public static bool AreSound(ImmutableArray<CoveredColumn> columns) => !columns.IsDefault && columns.Length <= MostColumns
        && columns.All(column => column is { Levels: { IsDefault: false, Length: <= MostLevels } levels }
            && levels.All(level => level is not null));
}

/// <summary>What a protocol says beyond what is measured. A result folder keeps it, so that later commands follow it.</summary>
/// <param name="Protocol">The protocol's hash.</param>
/// <param name="Model">Null if none was agreed.</param>
/// <param name="Columns">Those of the model and its filters, with the levels that the sites are known to have.</param>
/// <param name="MinCell">The limit that was asked for.</param>
/// <param name="Edges">Whether sums of every edge were asked for.</param>
public sealed record Agreement(
    string Protocol, ModelOptions? Model, ImmutableArray<CoveredColumn> Columns, int MinCell, bool Edges)
{
    /// <summary>The missing codes and filters that the site added when it ran. They never leave it as such.</summary>
    public ModelOptions? Own { get; init; }
}
