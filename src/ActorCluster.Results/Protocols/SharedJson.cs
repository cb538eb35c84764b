using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Results;

/// <summary>A kind of JSON file that travels between sites. Reading any file ends in a value or a clear error.</summary>
/// <param name="Kind">What messages call it.</param>
/// <param name="VersionMember">The member that it starts with, whose name tells the kind and whose value the format.</param>
/// <param name="Version">The newest format that is known.</param>
/// <param name="Remedy">How to get a good one.</param>
internal sealed record SharedJson(string Kind, string VersionMember, int Version, long MostBytes, string Remedy)
{
    // 128 bits tell any two files apart, and cannot be taken for the SHA-256 of a subject's file.
    public const int HashLength = 32;

    // A misspelt option in an edited file must not fall back to its default in silence.
    public static JsonSerializerOptions Strict { get; } = new(CostintJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,

        // People read these files before they let them go, and no page ever holds one.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static byte[] ToBytes<T>(T value) => [.. JsonSerializer.SerializeToUtf8Bytes(value, Strict), (byte)'\n'];

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..HashLength];

    public MarkedFile FileNamed(string name) => new(name, $"\"{VersionMember}\"", Within: 48) { Option = "name" };

    /// <summary>Refuses, before any work, a path at which there is a file of another kind.</summary>
    public void CheckPath(string path) => FolderUpdate.Check(FolderOf(path), FileNamed(Path.GetFileName(path)));

    public void Write(string path, byte[] bytes)
    {
        CheckPath(path);
        using var update = new FolderUpdate(FolderOf(path));
        update.Add(FileNamed(Path.GetFileName(path))).Write(bytes);
        update.Commit();
    }

    /// <param name="check">Looks at the file before it is loaded, and throws a <see cref="JsonException"/> at damage.</param>
    public byte[] Load(string path, Action<Stream>? check = null)
    {
        try
        {
            RefuseLarge(new FileInfo(path).Length, path);
            using (var file = File.OpenRead(path))
            {
                check?.Invoke(file);
            }

            return File.ReadAllBytes(path);
        }
        catch (JsonException error)
        {
            throw Damaged(path, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read the {Kind} {path}: {error.Message} {Remedy}");
        }
    }

    /// <param name="name">Where the bytes came from, for messages.</param>
    /// <param name="read">Takes the root, and throws a <see cref="JsonException"/> at what cannot be right.</param>
    public T Parse<T>(byte[] bytes, string name, Func<JsonElement, T> read)
    {
        RefuseLarge(bytes.Length, name);
        try
        {
            // An editor may have added a byte order mark, or saved it as UTF-16.
            using var text = new StreamReader(new MemoryStream(bytes));
            using var json = JsonDocument.Parse(text.ReadToEnd(), new JsonDocumentOptions { AllowDuplicateProperties = false });
            var root = json.RootElement;
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty(VersionMember, out var version))
            {
                throw new JsonException($"It has no {VersionMember}.");
            }

            if (version.GetInt32() > Version)
            {
                throw new InputException($"{name} has format version {version}, from a newer costint. Upgrade costint.");
            }

            return read(root);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException
            or FormatException or ArgumentException or ModelException)
        {
            throw Damaged(name, error);
        }
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    private InputException Damaged(string name, Exception error) =>
        new($"{name} is damaged, or is not a costint {Kind}: {error.Message} {Remedy}");

    private void RefuseLarge(long bytes, string name)
    {
        if (bytes > MostBytes)
        {
            throw new InputException($"{name} is not a costint {Kind}: it is too large, past {MostBytes >> 20} MB. {Remedy}");
        }
    }
}
