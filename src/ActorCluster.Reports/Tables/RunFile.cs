using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>
/// Reads and writes run.json. It is committed after the tables, so while its draft is there they may not match it.
/// </summary>
internal static partial class RunFile
{
    public const string Name = "run.json";
    public const int Format = 1;

    // Generated at build time, since reflection would cost a short run a good part of its time.
    private static readonly RunContext Json = new(CostintJson.Configure(new JsonSerializerOptions { WriteIndented = true }));

    public static string In(string folder) => Path.Combine(folder, Name);

    public static bool IsHalfWrittenIn(string folder) => File.Exists(StagedFile.DraftOf(In(folder)));

    public static void BuildSerializer() => _ = Json.RunInfo;

    public static void Write(Stream stream, RunInfo info)
    {
        JsonSerializer.Serialize(stream, info, Json.RunInfo);
        stream.WriteByte((byte)'\n');
    }

    public static RunInfo Read(string folder)
    {
        if (IsHalfWrittenIn(folder))
        {
            throw new InputException(
                $"{folder} is being written, or its writing was cut short. Repeat the command that wrote it.");
        }

        if (!File.Exists(In(folder)))
        {
            string found = Directory.Exists(folder) ? $"has no {Name}" : File.Exists(folder) ? "is a file" : "does not exist";
            throw new InputException($"{folder} {found}. Give a folder that 'costint run', 'export' or 'merge' has finished.");
        }

        RefuseNewer(folder);
        try
        {
            using var stream = File.OpenRead(In(folder));
            return JsonSerializer.Deserialize(stream, Json.RunInfo) ?? throw new JsonException("It holds null.");
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{In(folder)} is damaged, or is not costint's: {error.Message} Repeat the command that wrote it.");
        }
    }

    /// <summary>Null if the folder holds no finished results.</summary>
    public static FolderKind? KindIn(string folder) =>
        FormatIn(folder) is null || IsHalfWrittenIn(folder) ? null : Read(folder).Kind;

    public static void RefuseNewer(string folder)
    {
        if (FormatIn(folder) is > Format and int format)
        {
            throw new InputException(
                $"{In(folder)} has format {format}, from a newer costint. This one knows format {Format}: upgrade it.");
        }
    }

    /// <summary>
    /// The format is always the first member, so it can be read whatever follows. Null if the file is not ours.
    /// </summary>
    public static int? FormatIn(string folder)
    {
        if (!File.Exists(In(folder)))
        {
            return null;
        }

        using var stream = File.OpenRead(In(folder));
        Span<byte> start = stackalloc byte[256];
        var reader = new Utf8JsonReader(start[..stream.Read(start)], isFinalBlock: false, default);
        try
        {
            bool found = reader.Read() && reader.Read() && reader.TokenType == JsonTokenType.PropertyName
                && reader.ValueTextEquals("format"u8) && reader.Read() && reader.TokenType == JsonTokenType.Number;
            return found && reader.TryGetInt32(out int format) ? format : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(RunInfo))]
    private sealed partial class RunContext : JsonSerializerContext;
}
