namespace ActorCluster.Formats;

/// <summary>All that may say whose a network is.</summary>
/// <param name="File">Its path, or nothing if that is not known.</param>
public sealed record NetworkIdentity(string File)
{
    /// <summary>The name that a manifest or a table gives it.</summary>
    public string Name { get; init; } = "";

    /// <summary>What its file calls it: the id that leads its row, or its variable or sheet.</summary>
    public string Label { get; init; } = "";

    /// <summary>Its number among its file's networks, from 1, where they have no labels. Else 0.</summary>
    public int Position { get; init; }

    /// <summary>The identities of a study's networks once they are stored, when only their names tell those of one file apart.</summary>
    public static NetworkIdentity[] Of(IReadOnlyList<(string File, string Name)> networks)
    {
        string[] parts = [.. networks.Select(network => $"{new Source(network.File).Stem}_" is var stem
            && network.Name.LastIndexOf(stem, StringComparison.Ordinal) is >= 0 and var at ? network.Name[(at + stem.Length)..] : "")];
        var stacks = networks.Index().GroupBy(network => network.Item.File, network => parts[network.Index])
            .Where(file => file.Index().All(part => part.Item == $"{part.Index + 1}")).Select(file => file.Key).ToHashSet();
        return [.. networks.Zip(parts, (network, part) => stacks.Contains(network.File)
            ? new NetworkIdentity(network.File) { Position = int.Parse(part, System.Globalization.CultureInfo.InvariantCulture) }
            : new NetworkIdentity(network.File)
            {
                Label = part,
                Name = part.Length > 0 || network.Name.EndsWith(new Source(network.File).Stem, StringComparison.Ordinal) && network.File.Length > 0
                    ? "" : network.Name,
            })];
    }
}
