using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorCluster.Results;

/// <summary>The file that makes a folder a BIDS derivative.</summary>
public static class DatasetDescription
{
    /// <param name="program">The command that made the folder. Another's description is never replaced.</param>
    public static OwnFile Of(string program) => new MarkedFile("dataset_description.json", $"\"Name\": \"{program}\"", 512);

    /// <exception cref="InputException">The folder has another description.</exception>
    public static void Write(string folder, string program, string name)
    {
        string version =
            typeof(RunInfo).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        var description = new JsonObject
        {
            ["Name"] = name,
            ["BIDSVersion"] = "1.9.0",
            ["DatasetType"] = "derivative",
            ["GeneratedBy"] = new JsonArray(new JsonObject { ["Name"] = program, ["Version"] = version }),
        };
        string text = description.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" });
        Directory.CreateDirectory(folder);
        FolderUpdate.Replace(folder, Of(program), $"{text}\n");
    }
}
