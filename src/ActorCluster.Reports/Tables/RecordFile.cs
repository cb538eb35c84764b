using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>A JSON record beside some tables, with a <c>format</c> that is checked before the rest is read.</summary>
/// <param name="name">The file's name.</param>
/// <param name="format">The newest format that is known.</param>
/// <param name="type">The record's serialiser.</param>
/// <param name="remedy">What to do about a damaged file.</param>
internal sealed class RecordFile<T>(string name, int format, JsonTypeInfo<T> type, string remedy)
    where T : class
{
    public void Write(Stream stream, T record)
    {
        JsonSerializer.Serialize(stream, record, type);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Null if the folder has no such file.</summary>
    public T? Read(string folder)
    {
        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(path));
            int found = document.RootElement.GetProperty("format").GetInt32();
            return found <= format ? document.Deserialize(type) : throw new InputException(
                $"{path} has format {found}, from a newer costint. This one knows format {format}: upgrade it.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path} is damaged, or is not costint's: {error.Message} {remedy}");
        }
    }
}
