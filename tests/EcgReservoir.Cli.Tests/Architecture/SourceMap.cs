using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EcgReservoir.Cli.Tests.Architecture;

/// <summary>
/// Which source file of a project uses which, by the compiler's own binding. Layers are folders, which no assembly records, and
/// released types keep the namespaces that they had.
/// </summary>
internal sealed class SourceMap
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;";

    private readonly CSharpCompilation _compilation;

    /// <param name="assemblyName">Under its real name, a project sees the internals that it is granted.</param>
    /// <param name="files">Each file's path within the project, and its text.</param>
    public SourceMap(string assemblyName, IEnumerable<(string Path, string Text)> files)
    {
        var language = new CSharpParseOptions(LanguageVersion.Preview);
        IEnumerable<MetadataReference> references = Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System*.dll")
            .Concat(Directory.GetFiles(AppContext.BaseDirectory, "*.dll"))
            .Where(path => Path.GetFileNameWithoutExtension(path) is var name
                && name != assemblyName
                && !name.EndsWith(".Tests", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        IEnumerable<SyntaxTree> trees = files.Append((Path: "", Text: ImplicitUsings))
            .Select(file => CSharpSyntaxTree.ParseText(file.Text, language, file.Path));
        _compilation = CSharpCompilation.Create(assemblyName, trees, references);
    }

    public static SourceMap Of(string project, string assemblyName)
    {
        string folder = Checkout.PathOf($"src/{project}");
        return new SourceMap(assemblyName, Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllText(path))));
    }

    /// <summary>Links in documentation comments do not count.</summary>
    public IEnumerable<(string User, string Used)> Uses() => _compilation.SyntaxTrees.AsParallel().SelectMany(tree =>
    {
        SemanticModel model = _compilation.GetSemanticModel(tree);
        return tree.GetRoot().DescendantNodes().Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax)
            .Select(node => model.GetSymbolInfo(node).Symbol)
            .Where(symbol => symbol is not (null or INamespaceSymbol))
            .SelectMany(symbol => symbol!.Locations)
            .Where(location => location.IsInSource)
            .Select(location => (tree.FilePath, location.SourceTree!.FilePath))
            .Distinct();
    });

    public IEnumerable<(string File, string Namespace, string Name)> Types() =>
        from tree in _compilation.SyntaxTrees
        from space in tree.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>()
        from type in space.Members.OfType<BaseTypeDeclarationSyntax>()
        select (tree.FilePath, space.Name.ToString(), type.Identifier.Text);
}
