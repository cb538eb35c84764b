using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>Reads and writes comparison.json.</summary>
internal static partial class ComparisonFile
{
    public const string Name = "comparison.json";
    public const int Format = 1;

    private static readonly ComparisonContext Json =
        new(CostintJson.Configure(new JsonSerializerOptions { WriteIndented = true }));

    public static void Write(Stream stream, ComparisonResult result) =>
        VersionedJson.Write(stream, result, Json.ComparisonResult);

    public static ComparisonResult? Read(string folder)
    {
        var result = VersionedJson.Read(Path.Combine(folder, Name), Format, Json.ComparisonResult, "Run 'costint compare' again.");
        return result is null ? null : result with { Folder = folder };
    }

    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(ComparisonResult))]
    private sealed partial class ComparisonContext : JsonSerializerContext;
}
