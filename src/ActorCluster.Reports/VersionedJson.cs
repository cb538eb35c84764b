using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ActorCluster.Formats;

namespace ActorCluster.Reports;

/// <summary>A record kept beside a folder's tables, whose <c>format</c> member gives the version of its layout.</summary>
internal static class VersionedJson
{
    public static void Write<T>(Stream stream, T record, JsonTypeInfo<T> type)
    {
        JsonSerializer.Serialize(stream, record, type);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Null if there is no such file.</summary>
    /// <exception cref="InputException">It is damaged, which the remedy answers, or a newer costint wrote it.</exception>
    public static T? Read<T>(string path, int knownFormat, JsonTypeInfo<T> type, string remedy)
        where T : class
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(path));
            int format = document.RootElement.GetProperty("format").GetInt32();
            return format <= knownFormat ? document.Deserialize(type) : throw new InputException(
                $"{path} has format {format}, from a newer costint. This one knows {knownFormat}: upgrade it.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path} is damaged, or is not costint's. {remedy}");
        }
    }
}
