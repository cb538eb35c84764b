using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorCluster.Results;

/// <summary>The records' serialisers, generated at build time since reflection would slow a short run down.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RunInfo))]
[JsonSerializable(typeof(Findings))]
[JsonSerializable(typeof(EdgeRecord))]
[JsonSerializable(typeof(SensitivityRecord))]
[JsonSerializable(typeof(CovarianceRecord))]
internal sealed partial class RecordJson : JsonSerializerContext
{
    public static RecordJson Indented { get; } = new(CostintJson.Configure(new JsonSerializerOptions { WriteIndented = true }));
}
