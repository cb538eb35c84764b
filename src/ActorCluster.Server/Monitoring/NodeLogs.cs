using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace ActorCluster.Server;

public enum LogFormat
{
    /// <summary>One object a line.</summary>
    Json,
    Text,
}

/// <summary>Writes a node's log to standard error. Secrets are struck from every line, whichever library wrote it.</summary>
internal sealed partial class NodeLogs(LogFormat format, IEnumerable<string?> secrets) : ConsoleFormatter(nameof(NodeLogs))
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    // The longest first, as one may contain another.
    private readonly string[] struck =
        [.. secrets.OfType<string>().Where(text => text.Length > 0).OrderByDescending(text => text.Length)];

    public static ILoggerFactory Create(LogFormat format, LogLevel level, IEnumerable<string?> secrets) =>
        LoggerFactory.Create(logging => logging
            .SetMinimumLevel(level)
            .AddFilter("Microsoft", level > LogLevel.Warning ? level : LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None) // It repeats a failure to bind, with a stack trace.
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None) // It repeats a fault at every probe.
            .AddFilter("ActorCluster.Server.Authentication", LogLevel.Warning) // It repeats each refusal.
            .AddFilter(AuditLog.Source, level == LogLevel.None ? level : LogLevel.Information)
            .AddConsole(console =>
            {
                console.FormatterName = nameof(NodeLogs);
                console.LogToStandardErrorThreshold = LogLevel.Trace;
            })
            .Services.AddSingleton<ConsoleFormatter>(new NodeLogs(format, secrets)));

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        string time = DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture);
        string level = logEntry.LogLevel == LogLevel.Information ? "info" : logEntry.LogLevel.ToString().ToLowerInvariant();
        string message = Clean(AkkaHeader().Replace(logEntry.Formatter(logEntry.State, logEntry.Exception), "", 1));
        string? exception = logEntry.Exception is null ? null : Clean(logEntry.Exception.ToString());
        if (format == LogFormat.Text)
        {
            // Further lines are indented, so that a name in a message cannot pass for an entry.
            var lines = $"{message}\n{exception}".TrimEnd().ReplaceLineEndings("\n").Split('\n')
                .Select(line => string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)));
            textWriter.WriteLine($"{time} {level} {logEntry.Category}: {string.Join("\n    ", lines)}");
            return;
        }

        var entry = new JsonObject { ["time"] = time, ["level"] = level, ["source"] = logEntry.Category, ["message"] = message };
        foreach (var (name, value) in logEntry.State as IEnumerable<KeyValuePair<string, object?>> ?? [])
        {
            if (name is [var first, ..] && char.IsLetter(first) && value is not null)
            {
                entry.TryAdd(JsonNamingPolicy.SnakeCaseLower.ConvertName(name), Field(value));
            }
        }

        if (exception is not null)
        {
            entry["exception"] = exception;
        }

        textWriter.WriteLine(entry.ToJsonString(Readable));
    }

    // Akka begins a message with the level and time that the entry has already.
    [GeneratedRegex(@"^\[[A-Z]+\]\[[^\]]+\]\[Thread \d+\]")]
    private static partial Regex AkkaHeader();

    private JsonNode Field(object value) => value switch
    {
        int number => number,
        long number => number,
        _ => Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private string Clean(string text) =>
        struck.Aggregate(text, (left, secret) => left.Replace(secret, "***", StringComparison.Ordinal));
}
