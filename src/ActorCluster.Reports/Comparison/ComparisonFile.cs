using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>Reads and writes comparison.json.</summary>
internal static partial class ComparisonFile
{
    public const string Name = "comparison.json";
    public const int Format = 1;

    private static readonly RecordFile<ComparisonResult> Json = new(
        Name,
        Format,
        new ComparisonContext(CostintJson.Configure(new JsonSerializerOptions { WriteIndented = true })).ComparisonResult,
        "Run 'costint compare' again.");

    public static void Write(Stream stream, ComparisonResult result) => Json.Write(stream, result);

    public static ComparisonResult? Read(string folder) => Json.Read(folder) is { } read ? read with { Folder = folder } : null;

    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(ComparisonResult))]
    private sealed partial class ComparisonContext : JsonSerializerContext;
}
