import { Aws, CfnRule, Fn, Stack, Token, Validations } from 'aws-cdk-lib';
import { ApiMapping, DomainName } from 'aws-cdk-lib/aws-apigatewayv2';
import { Certificate } from 'aws-cdk-lib/aws-certificatemanager';
import {
  AllowedMethods,
  CachePolicy,
  Distribution,
  OriginRequestPolicy,
  ViewerProtocolPolicy,
} from 'aws-cdk-lib/aws-cloudfront';
import { HttpOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { CfnWebACL } from 'aws-cdk-lib/aws-wafv2';
import { Construct } from 'constructs';
import { EDGE_HEADER, SETTINGS } from '../functions/store/schema.ts';
import type { Api } from './api.ts';
import type { CloudFrontProps, Domain, StackSettings } from './props.ts';

const WEB_ACL_REGION = 'us-east-1';
const ACKNOWLEDGED = {
  CFR1: 'A bill can be checked from anywhere.',
  CFR3: "Its logs would hold callers' addresses, which are personal data.",
  CFR4: "The lowest TLS version can be set only with a domain's own certificate, and then is 1.2.",
  SMG4: 'The secret guards only the rate limit, and no data.',
};

/** The public address: the API's own, a domain's, or CloudFront's. */
export class Front extends Construct {
  readonly url: string;
  /** What the domain's DNS record must point at. */
  readonly domainTarget: string | undefined;

  constructor(scope: Construct, id: string, api: Api, { domain, cloudFront }: StackSettings) {
    super(scope, id);
    const target = cloudFront
      ? this.#distribute(api, cloudFront === true ? {} : cloudFront, domain)
      : domain && this.#map(api, domain);
    this.domainTarget = domain && target;
    this.url = target ? `https://${domain?.name ?? target}/` : api.url;
  }

  #certificate = ({ certificateArn }: Domain) => Certificate.fromCertificateArn(this, 'Certificate', certificateArn);

  #map(api: Api, domain: Domain): string {
    const domainName = new DomainName(this, 'Domain', {
      domainName: domain.name,
      certificate: this.#certificate(domain),
    });
    new ApiMapping(this, 'Mapping', { api: api.httpApi, stage: api.stage, domainName });
    return domainName.regionalDomainName;
  }

  #rateLimit(limit: number): string {
    const { region, stackName } = Stack.of(this);
    const problem = `Outside ${WEB_ACL_REGION}, cloudFront needs a webAclArn from there.`;
    if (Token.isUnresolved(region))
      new CfnRule(this, 'Region').addAssertion(Fn.conditionEquals(Aws.REGION, WEB_ACL_REGION), problem);
    else if (region !== WEB_ACL_REGION) throw new RangeError(problem);
    const visibility = (metricName: string) => ({
      metricName,
      cloudWatchMetricsEnabled: true,
      sampledRequestsEnabled: false,
    });
    const rule = {
      name: 'EachCaller',
      priority: 0,
      statement: { rateBasedStatement: { aggregateKeyType: 'IP', limit } },
      action: { block: { customResponse: { responseCode: 429 } } },
      visibilityConfig: visibility(`${stackName}-EachCaller`),
    };
    return new CfnWebACL(this, 'Acl', {
      scope: 'CLOUDFRONT',
      defaultAction: { allow: {} },
      rules: [rule],
      visibilityConfig: visibility(stackName),
    }).attrArn;
  }

  #distribute(api: Api, { requestsPerCaller = 300, webAclArn }: CloudFrontProps, domain: Domain | undefined): string {
    const generated = new Secret(this, 'Secret', { generateSecretString: { excludePunctuation: true } });
    const secret = generated.secretValue.unsafeUnwrap();
    for (const handler of api.publicHandlers) handler.addEnvironment(SETTINGS.edgeSecret, secret);
    const origin = new HttpOrigin(Fn.select(2, Fn.split('/', api.httpApi.apiEndpoint)), {
      customHeaders: { [EDGE_HEADER]: secret },
    });
    const common = { origin, viewerProtocolPolicy: ViewerProtocolPolicy.REDIRECT_TO_HTTPS };
    const distribution = new Distribution(this, 'Distribution', {
      defaultBehavior: {
        ...common,
        allowedMethods: AllowedMethods.ALLOW_ALL,
        cachePolicy: CachePolicy.CACHING_DISABLED,
        originRequestPolicy: OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
      },
      additionalBehaviors: Object.fromEntries(
        ['/reader.js', '/letter.js'].map((path) => [path, { ...common, cachePolicy: CachePolicy.CACHING_OPTIMIZED }]),
      ),
      webAclId: webAclArn ?? this.#rateLimit(requestsPerCaller),
      ...(domain && { domainNames: [domain.name], certificate: this.#certificate(domain) }),
    });
    for (const [rule, reason] of Object.entries(ACKNOWLEDGED))
      Validations.of(this).acknowledge({ id: `AwsSolutions-${rule}`, reason });
    return distribution.distributionDomainName;
  }
}
