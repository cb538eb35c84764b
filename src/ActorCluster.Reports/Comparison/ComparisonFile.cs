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

    public static void Write(Stream stream, ComparisonResult result)
    {
        JsonSerializer.Serialize(stream, result, Json.ComparisonResult);
        stream.WriteByte((byte)'\n');
    }

    public static ComparisonResult? Read(string folder)
    {
        string path = Path.Combine(folder, Name);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(path));
            return document.RootElement.GetProperty("format").GetInt32() is > Format and int format
                ? throw new InputException(
                    $"{path} has format {format}, from a newer costint. Upgrade this one, or compare again.")
                : document.Deserialize(Json.ComparisonResult)! with { Folder = folder };
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path} is damaged: {error.Message} Run 'costint compare' again.");
        }
    }

    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(ComparisonResult))]
    private sealed partial class ComparisonContext : JsonSerializerContext;
}
