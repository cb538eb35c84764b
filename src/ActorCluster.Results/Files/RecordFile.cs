using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace ActorCluster.Results;

/// <summary>
/// A JSON record beside some tables. Its <c>format</c> comes first, so that it can be checked whatever follows. It is committed
/// after its tables, so while its draft is there they may not match it.
/// </summary>
/// <param name="Format">The newest format that is known.</param>
/// <param name="Mark">A member that every such record has near its start.</param>
/// <param name="Companion">A table beside which a record that is no JSON at all is ours, and only damaged.</param>
/// <param name="Type">Builds the serialiser, which takes a good part of a short command's time.</param>
public sealed record RecordFile<T>(string Name, int Format, string Mark, OwnFile Companion, Lazy<JsonTypeInfo<T>> Type)
    : OwnFile(Name)
    where T : class
{
    private const string Remedy = "Repeat the command that wrote it.";
    private const int StartLength = 256;
    private const int MostParsedBytes = 16 << 20;

    public bool IsHalfWrittenIn(string folder) => File.Exists(StagedFile.DraftOf(In(folder)));

    public void Write(Stream stream, T record)
    {
        JsonSerializer.Serialize(stream, record, Type.Value);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Null if the folder has no such file, or only a user's of that name.</summary>
    /// <exception cref="InputException">It is damaged or half written, or comes from a newer costint.</exception>
    public T? Read(string folder)
    {
        if (IsHalfWrittenIn(folder))
        {
            throw new InputException($"{folder} is being written, or its writing was cut short. {Remedy}");
        }

        return ReadCommitted(folder);
    }

    /// <summary>For a command that is about to replace the record: null also if it is damaged.</summary>
    public T? ReadEarlier(string folder)
    {
        RefuseNewer(folder);
        try
        {
            return ReadCommitted(folder);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void RefuseNewer(string folder)
    {
        if (File.Exists(In(folder)) && FormatOf(StartOf(In(folder), StartLength)) is { } found && found > Format)
        {
            throw new InputException(
                $"{In(folder)} has format {found}, from a newer costint. This one knows format {Format}: upgrade it.");
        }
    }

    protected override bool Recognises(string path)
    {
        string start = StartOf(path, StartLength);
        return (FormatOf(start) is not null && start.Contains($"\"{Mark}\"", StringComparison.Ordinal))
            || (Companion.IsOursIn(Path.GetDirectoryName(path) ?? "") && !IsJson(path));
    }

    private static int? FormatOf(string start)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(start), isFinalBlock: false, default);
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

    private static bool IsJson(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);

            // A large file is taken for a user's, which is the safe side, and is not loaded to find out.
            if (stream.Length <= MostParsedBytes)
            {
                JsonDocument.Parse(stream).Dispose();
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private T? ReadCommitted(string folder)
    {
        RefuseNewer(folder);
        if (!File.Exists(In(folder)) || (!IsOursIn(folder) && !Companion.IsOursIn(folder)))
        {
            return null;
        }

        try
        {
            using var stream = File.OpenRead(In(folder));
            return JsonSerializer.Deserialize(stream, Type.Value) ?? throw new JsonException("It holds null.");
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new InputException($"{In(folder)} is damaged, or is not costint's: {error.Message} {Remedy}");
        }
    }
}
