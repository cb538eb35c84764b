using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ActorCluster.Cli.Tests;

/// <summary>What a pod's first container is given, with its secrets and settings read from the API server.</summary>
internal sealed partial class PodSpec(KubeApiServer api, string space, JsonNode spec)
{
    public JsonNode Container => spec["containers"][0];

    public int PortOf(string name) =>
        (int)Container["ports"].AsArray().Single(port => (string)port["name"] == name)["containerPort"];

    public Dictionary<string, string> Variables(string address = "")
    {
        var sources = api.Get(space, "secrets,configmaps")["items"].AsArray();
        string Stored(string kind, JsonNode reference) => (string)sources
            .Single(each => (string)each["kind"] == kind && (string)each["metadata"]["name"] == (string)reference["name"])
            ["data"][(string)reference["key"]];

        var variables = new Dictionary<string, string>();
        foreach (var variable in Container["env"].AsArray())
        {
            variables[(string)variable["name"]] = variable["valueFrom"]?.AsObject().Single() switch
            {
                ("secretKeyRef", var secret) => Encoding.UTF8.GetString(Convert.FromBase64String(Stored("Secret", secret))),
                ("configMapKeyRef", var map) => Stored("ConfigMap", map),
                ("fieldRef", var field) when (string)field["fieldPath"] == "status.podIP" => address,
                _ => Reference().Replace((string)variable["value"], name => variables[name.Groups[1].Value]),
            };
        }

        return variables;
    }

    /// <summary>Writes the account's token and the mounted secrets under a folder that stands for the root.</summary>
    public void Mount(TempFolder root)
    {
        const string Account = "run/secrets/kubernetes.io/serviceaccount";
        string token = api.Kubectl("create", "token", "-n", space, (string)spec["serviceAccountName"]).Succeeded().Output;
        root.Write($"{Account}/token", token.Trim());
        root.Write($"{Account}/namespace", space);
        root.Write($"{Account}/ca.crt", File.ReadAllText(api.Certificate));
        foreach (var volume in spec["volumes"].AsArray().Where(volume => volume["secret"] is not null))
        {
            var mount = Container["volumeMounts"].AsArray().Single(mount => (string)mount["name"] == (string)volume["name"]);
            foreach (var (file, content) in api.Get(space, $"secret/{volume["secret"]["secretName"]}")["data"].AsObject())
            {
                root.Write($"{((string)mount["mountPath"]).TrimStart('/')}/{file}", Convert.FromBase64String((string)content));
            }
        }
    }

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();
}
