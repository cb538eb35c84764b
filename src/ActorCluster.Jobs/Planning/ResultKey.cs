using System.Security.Cryptography;
using System.Text;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>Names a result by all that decides it, so that any later job finds it.</summary>
/// <param name="Matrix">The stored matrix's hash.</param>
/// <param name="Recipe">A hash of everything else.</param>
public readonly record struct ResultKey(string Matrix, string Recipe)
{
    internal static string RecipeOf(int methodVersion, ImmutableArray<int> regionOrder, Weighting weighting, Measure measure)
    {
        var ranking = new Fields { { "Kind", weighting.Kind }, { "Negative", weighting.Negative } };
        ranking.Add("Connect", weighting.Connect);

        // Stored keys leave the first kind's name out, as they do every default.
        var fields = new Fields(measure.ToFields().Where(entry => entry is not { Key: Fields.Kind, Value: "Swept" }));
        string text = $"{methodVersion}|{string.Join(',', regionOrder)}|{ranking}|{fields}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);
    }
}
