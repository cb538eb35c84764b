using ActorCluster.Networks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;

namespace ActorCluster.Server;

/// <summary>The OpenAPI document, made from the routes and their types so that it cannot drift from them.</summary>
internal static class ApiDocument
{
    public const string Path = "/openapi.json";
    private const string Security = "token";

    public static void Map(IEndpointRouteBuilder api) => api.MapOpenApi(Path).RequireAuthorization(Policies.AnyUser);

    public static RouteHandlerBuilder Documented(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary).WithTags("costint");

    public static void Describe(OpenApiOptions options) => options
        .AddSchemaTransformer((schema, context, _) =>
        {
            DescribeWords(schema, context.JsonTypeInfo.Type);
            DescribeDoubles(schema, context.JsonTypeInfo.Type);
            return Task.CompletedTask;
        })
        .AddOperationTransformer(async (operation, context, cancellation) =>
        {
            var problem =
                new OpenApiMediaType { Schema = await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancellation) };
            operation.Responses!["default"] = new OpenApiResponse
            {
                Description = "A refusal, whose detail says what to do. After a 503, try again or try another node.",
                Content = new Dictionary<string, OpenApiMediaType> { [Problem.MediaType] = problem },
            };
        })
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "costint", Version = ApiPaths.Version };
            document.Servers = [new OpenApiServer { Url = "/" }];
            document.AddComponent(Security, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security =
                [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Security, document)] = [] }];
            return Task.CompletedTask;
        });

    /// <summary>The generator calls a double that may be "NaN" an object, which no number could satisfy.</summary>
    private static void DescribeDoubles(OpenApiSchema schema, Type type)
    {
        if ((Nullable.GetUnderlyingType(type) ?? type) == typeof(double))
        {
            schema.Type = JsonSchemaType.Number | JsonSchemaType.String | (type == typeof(double) ? 0 : JsonSchemaType.Null);
            (schema.AnyOf, schema.Pattern) = (null, "^(NaN|-?Infinity)$");
        }
    }

    /// <summary>The generator cannot see what a custom converter writes.</summary>
    private static void DescribeWords(OpenApiSchema schema, Type type)
    {
        string? words = type == typeof(CostDomain) ? "LO:HI, or a single cost."
            : type == typeof(Prior) ? "uniform, beta:A,B or weight-gaps."
            : type == typeof(NegativeWeights) ? string.Join(", ", Enum.GetValues<NegativeWeights>().Select(OptionNames.Of))
            : null;
        if (words is not null || type.IsEnum)
        {
            (schema.Type, schema.Description) = (JsonSchemaType.String, words);
        }
    }
}
