using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>All that may say whose a network is.</summary>
/// <param name="File">Its path, or nothing if that is not known.</param>
public sealed record NetworkIdentity(string File)
{
    /// <summary>The name that a manifest or a table gives it.</summary>
    public string Name { get; init; } = "";

    /// <summary>Its cell in a column of subjects that it has already.</summary>
    public string Subject { get; init; } = "";

    /// <summary>Likewise in a column of sessions.</summary>
    public string Session { get; init; } = "";

    /// <summary>What its file calls it: the id that leads its row, or its variable or sheet.</summary>
    public string Label { get; init; } = "";

    /// <summary>Its number among its file's networks, from 1, where they have no labels. Else 0.</summary>
    public int Position { get; init; }

    /// <summary>For the networks of a result folder, where only their names still tell those of one file apart.</summary>
    public static NetworkIdentity[] Of(IReadOnlyList<RowIdentity> networks)
    {
        string[] parts = [.. networks.Select(network => PartOf(network.File, network.Name))];
        var stacks = networks.Index().GroupBy(network => network.Item.File, network => parts[network.Index])
            .Where(file => file.Index().All(part => part.Item == $"{part.Index + 1}")).Select(file => file.Key).ToHashSet();
        return [.. networks.Zip(parts, (network, part) => new NetworkIdentity(network.File)
        {
            Subject = network.Subject,
            Session = network.Session,
            Name = part.Length == 0 ? network.Name : "",
            Label = stacks.Contains(network.File) ? "" : part,
            Position = stacks.Contains(network.File) ? int.Parse(part, CultureInfo.InvariantCulture) : 0,
        })];
    }

    /// <summary>What follows the file's name in a network's.</summary>
    private static string PartOf(string file, string name)
    {
        string stem = $"{new Source(file).Stem}_";
        int at = file.Length == 0 ? -1 : name.LastIndexOf(stem, StringComparison.Ordinal);
        return at < 0 ? "" : name[(at + stem.Length)..];
    }
}
