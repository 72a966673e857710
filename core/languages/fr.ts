// French, addressing the reader as vous. Model-made, and not checked by a native speaker.
export default {
  'You may not change people, units or access here.':
    'Vous ne pouvez pas modifier les personnes, les unités ou les accès ici.',
  'You may not see the records of the whole installation here.':
    'Vous ne pouvez pas consulter ici les registres de toute l’installation.',
  'You may not create, publish or retire policies here.':
    'Vous ne pouvez pas créer, publier ou retirer de politiques ici.',
  'You may not write policies here.': 'Vous ne pouvez pas rédiger de politiques ici.',
  'You may not use the console here.': 'Vous ne pouvez pas utiliser la console ici.',
  'Ask a system administrator for a role.': 'Demandez un rôle à un administrateur du système.',
  'Someone else could have signed in this way. To add a passkey, sign in with a code sent to an email address that is yours alone.':
    'Quelqu’un d’autre aurait pu se connecter ainsi. Pour ajouter une clé d’accès, connectez-vous avec un code envoyé à une adresse qui n’est qu’à vous.',
  'Add a passkey or an authenticator app first.':
    'Ajoutez d’abord une clé d’accès ou une application d’authentification.',
  'That code is wrong or has been used. Check it, or wait for the next one.':
    'Ce code est incorrect ou a déjà servi. Vérifiez-le, ou attendez le suivant.',
  'That recovery code is wrong or has been used. Check it, or try another.':
    'Ce code de secours est incorrect ou a déjà servi. Vérifiez-le, ou essayez-en un autre.',
  'That key has expired. Start again for a new one.': 'Cette clé a expiré. Recommencez pour en obtenir une autre.',
  'Passkeys need this site to have a name and HTTPS. Ask your administrator.':
    'Les clés d’accès exigent que ce site ait un nom et HTTPS. Voyez avec votre administrateur.',
  'That passkey was not accepted. Try again, or use another way.':
    'Cette clé d’accès n’a pas été acceptée. Réessayez, ou choisissez un autre moyen.',
  'You have as many passkeys as you can. Remove one first.':
    'Vous avez le maximum de clés d’accès. Supprimez-en d’abord une.',
  'Enter a name of up to {most} characters.': 'Saisissez un nom de {most} caractères au plus.',
  'You have no such passkey. It may have been removed.':
    'Vous n’avez pas cette clé d’accès. Elle a peut-être été supprimée.',
  'Your email address has changed since you added this passkey. Sign in by email, then turn it back on under Sign-in and security.':
    'Votre adresse e-mail a changé depuis l’ajout de cette clé d’accès. Connectez-vous par e-mail, puis réactivez-la dans Connexion et sécurité.',
  'Confirm that it is you, then try again.': 'Confirmez votre identité, puis réessayez.',
  'Sign in to go on.': 'Connectez-vous pour continuer.',
  'An API token cannot sign for anyone.': 'Un jeton d’API ne peut signer pour personne.',
  'You signed in with a link from the server’s operator, so you can read but not sign. To sign, sign in by email.':
    'Vous avez utilisé un lien de l’exploitant du serveur : vous pouvez lire, mais pas signer. Pour signer, connectez-vous par e-mail.',
  'You signed in with the setup link, so you can read but not sign. To sign, sign in by email.':
    'Vous avez utilisé le lien de configuration : vous pouvez lire, mais pas signer. Pour signer, connectez-vous par e-mail.',
  'Your sign-in code came from the server’s log, so you can read but not sign. Ask your administrator to set up email.':
    'Votre code de connexion provient du journal du serveur : vous pouvez lire, mais pas signer. Demandez à votre administrateur de configurer l’e-mail.',
  'There have been too many attempts. Try again in {hours} h.':
    'Il y a eu trop de tentatives. Réessayez dans {hours} h.',
  'There have been too many attempts. Try again in {minutes} min.':
    'Il y a eu trop de tentatives. Réessayez dans {minutes} min.',
  'That code is wrong or has expired. Check it, or ask for a new one.':
    'Ce code est incorrect ou a expiré. Vérifiez-le ou demandez-en un nouveau.',
  'That link has expired or has been used. Ask for a new one.':
    'Ce lien a expiré ou a déjà servi. Demandez-en un nouveau.',
  'Several people share this address. Say who is signing.':
    'Plusieurs personnes partagent cette adresse. Indiquez qui signe.',
  'You have said no to this since. Open it again if you now want to give consent.':
    'Vous avez refusé depuis. Rouvrez le document si vous souhaitez maintenant donner votre consentement.',
  'That is not the text of “{title}” that you are asked to sign. Open it again.':
    'Ce n’est pas le texte de « {title} » qu’il vous est demandé de signer. Rouvrez-le.',
  'That is not one of your receipts.': 'Ce reçu n’est pas l’un des vôtres.',
  'This asks for consent. Choose whether to give it.':
    'Votre consentement est demandé. Choisissez de le donner ou non.',
  'Tick each statement to go on.': 'Cochez chaque déclaration pour continuer.',
  'Type your name as it is on record: {name}.': 'Saisissez votre nom tel qu’il est enregistré : {name}.',
  'Answer each question to go on.': 'Répondez à chaque question pour continuer.',
  'You got {score} of {total} right, and need {passMark}. Read it again and have another go.':
    'Vous avez obtenu {score} sur {total}, et il faut {passMark}. Relisez le texte et réessayez.',
  'I have read and understood “{title}”, version {version}, and I agree to it.':
    'J’ai lu et compris « {title} », version {version}, et j’en accepte les termes.',
  'I have read “{title}”, version {version}, and I give my consent.':
    'J’ai lu « {title} », version {version}, et je donne mon consentement.',
  'I do not give my consent under “{title}”, version {version}.':
    'Je ne donne pas mon consentement au titre de « {title} », version {version}.',
  'I withdraw my consent under “{title}”, version {version}.':
    'Je retire mon consentement au titre de « {title} », version {version}.',
  'For {child}: {statement}': 'Pour {child} : {statement}',
  'Only a policy that is in force can be announced. Publish it, or wait for its effective date.':
    'Seule une politique en vigueur peut être annoncée. Publiez-la ou attendez sa date d’effet.',
  'Choose at least one channel.': 'Choisissez au moins un canal.',
  'You are no longer active in Ackord. Ask your administrator if that is a mistake.':
    'Votre compte n’est plus actif dans Ackord. Contactez votre administrateur s’il s’agit d’une erreur.',
  'Several people in Ackord share your address, {address}.':
    'Plusieurs personnes dans Ackord partagent votre adresse, {address}.',
  'Nobody in Ackord has your address, {address}.': 'Personne dans Ackord n’a votre adresse, {address}.',
  'Sign in once to tell me who you are.': 'Connectez-vous une fois pour me dire qui vous êtes.',
  'Several channels are called {name}. Use one of: {ids}.':
    'Plusieurs canaux s’appellent {name}. Utilisez l’un de ceux-ci : {ids}.',
  'The bot is in no channel called {name}. Add it there first.':
    'Le bot n’est dans aucun canal nommé {name}. Ajoutez-le d’abord.',
  'People from outside your organization can read {channels}.':
    'Des personnes extérieures à votre organisation peuvent lire {channels}.',
  'Confirm that to go on.': 'Confirmez pour continuer.',
  'That link has expired or has been used. Write to the bot again for a new one.':
    'Ce lien a expiré ou a déjà servi. Écrivez de nouveau au bot pour en obtenir un autre.',
  '{organization} has something new for you to sign': '{organization} a un nouveau document à vous faire signer',
  'a policy is overdue': 'l’échéance d’une politique est dépassée',
  'a policy is due soon': 'l’échéance d’une politique approche',
  'you asked to be reminded': 'vous avez demandé un rappel',
  '{manager} asked us to remind you': '{manager} nous a demandé de vous le rappeler',
  'people who report to you are overdue': 'des membres de votre équipe sont en retard',
  'people are overdue on a policy that you own':
    'des personnes sont en retard sur une politique dont vous êtes responsable',
  'You are getting this because {reasons}.': 'Vous recevez ce message car {reasons}.',
  'If you did not ask to sign in, you can ignore this message.':
    'Si vous n’avez pas demandé à vous connecter, vous pouvez ignorer ce message.',
  'Several people at {organization} share this address, so it cannot show who is signing. Ask for each of you to be given an address of your own.':
    'Plusieurs personnes partagent cette adresse ({organization}) : elle ne permet donc pas de savoir qui signe. Demandez que chacune ait sa propre adresse.',
  'Your organization asks you to sign in with {provider}.':
    'Votre organisation vous demande de vous connecter avec {provider}.',
  '{organization} asks its staff to sign in with {provider}, so there is no code. Choose {provider} on the sign-in page.':
    '{organization} demande à son personnel de se connecter avec {provider} : il n’y a donc pas de code. Choisissez {provider} sur la page de connexion.',
  'That way to sign in is no longer offered.': 'Ce mode de connexion n’est plus proposé.',
  'That sign-in has expired or was begun in another browser. Start again.':
    'Cette connexion a expiré ou a été commencée dans un autre navigateur. Recommencez.',
  'Signing in with {provider} did not work. Try again, and tell your administrator if it keeps failing.':
    'La connexion avec {provider} a échoué. Réessayez, et prévenez votre administrateur si cela persiste.',
  'Signing in with {provider} was cancelled or not allowed.': 'La connexion avec {provider} a été annulée ou refusée.',
  'That {provider} account does not match anyone here. Try another account, or ask your administrator.':
    'Ce compte {provider} ne correspond à personne ici. Essayez un autre compte ou adressez-vous à votre administrateur.',
  'Several people share the address of that {provider} account, so it cannot show who is signing.':
    'Plusieurs personnes partagent l’adresse de ce compte {provider} : il ne permet donc pas de savoir qui signe.',
  'Another {provider} account is on record for you. Use that one, or ask your administrator.':
    'Un autre compte {provider} est enregistré pour vous. Utilisez-le ou adressez-vous à votre administrateur.',
  'You are not active here at present. If you should be, ask your administrator.':
    'Votre compte n’est pas actif ici pour le moment. S’il devrait l’être, adressez-vous à votre administrateur.',
  'That {provider} account is not the one of the person who is signed in here.':
    'Ce compte {provider} n’est pas celui de la personne connectée ici.',
  '{provider} did not ask you to sign in again, so it cannot confirm that it is you.':
    '{provider} ne vous a pas demandé de vous reconnecter et ne peut donc pas confirmer que c’est vous.',
  'An account at a provider such as Google or Microsoft was used for the first time to sign in as you at {organization}.':
    'Un compte d’un fournisseur tel que Google ou Microsoft a servi pour la première fois à se connecter en votre nom à {organization}.',
  'Open the sign-in page': 'Ouvrir la page de connexion',
  'Sign in with {provider}': 'Connectez-vous avec {provider}',
  'You could not be signed in': 'La connexion n’a pas été possible',
  '{code} is your sign-in code': '{code} est votre code de connexion',
  'Enter this code to see your policies:': 'Saisissez ce code pour voir vos politiques :',
  'Or sign in with this link': 'Ou connectez-vous avec ce lien',
  'It works once, for {minutes} minutes. Nobody at {organization} will ever ask you for it.':
    'Il ne sert qu’une fois, pendant {minutes} minutes. {organization} ne vous le demandera jamais.',
  'Read it': 'Lire',
  'Open your policies': 'Ouvrir vos politiques',
  'There is news of policies that concern you:': 'Il y a du nouveau sur des politiques qui vous concernent :',
  'News of {what}': 'Du nouveau sur {what}',
  'Version {version} has been published.': 'La version {version} a été publiée.',
  'Version {version} has been published, and takes effect on {date}.':
    'La version {version} a été publiée et entrera en vigueur le {date}.',
  'Version {version} has been withdrawn.': 'La version {version} a été annulée.',
  'It has been retired, and no longer applies.': 'Elle a été retirée et ne s’applique plus.',
  'It has been reviewed, and needs no change.': 'Elle a été révisée et reste inchangée.',
  'Your request for a waiver has been granted, until {date}.':
    'Votre demande de dérogation a été acceptée jusqu’au {date}.',
  'You have been given a waiver, until {date}.': 'Une dérogation vous a été accordée jusqu’au {date}.',
  'Your request for a waiver has been refused.': 'Votre demande de dérogation a été refusée.',
  'Your email address was changed': 'Votre adresse e-mail a été modifiée',
  '{organization} now has another email address for you. This one no longer signs you in.':
    '{organization} a désormais une autre adresse e-mail pour vous. Celle-ci ne permet plus de vous connecter.',
  'Your email address was removed': 'Votre adresse e-mail a été supprimée',
  '{organization} no longer has an email address for you. This one no longer signs you in.':
    '{organization} n’a plus d’adresse e-mail pour vous. Celle-ci ne permet plus de vous connecter.',
  'A recovery link was used to sign in as you': 'Un lien de récupération a servi à ouvrir votre compte',
  'Someone signed in to your account at {organization} with a link from the server’s operator.':
    'Quelqu’un s’est connecté à votre compte auprès de {organization} avec un lien de l’opérateur du serveur.',
  'A way to sign in was added': 'Un moyen de connexion a été ajouté',
  'A passkey or an authenticator app was added to your account at {organization}.':
    'Une clé d’accès ou une application d’authentification a été ajoutée à votre compte auprès de {organization}.',
  'A way to sign in was removed': 'Un moyen de connexion a été supprimé',
  'A passkey or an authenticator app was removed from your account at {organization}.':
    'Une clé d’accès ou une application d’authentification a été retirée de votre compte auprès de {organization}.',
  'Your ways to sign in were reset': 'Vos moyens de connexion ont été réinitialisés',
  'Your passkeys, authenticator app and recovery codes at {organization} were all removed.':
    'Vos clés d’accès, votre application d’authentification et vos codes de récupération auprès de {organization} ont tous été supprimés.',
  'One of your recovery codes was used': 'Un de vos codes de récupération a été utilisé',
  'A recovery code was used for your account at {organization}. It will not work again.':
    'Un code de récupération a été utilisé pour votre compte auprès de {organization}. Il ne fonctionnera plus.',
  'The new address looks like this: {hint}': 'La nouvelle adresse ressemble à ceci : {hint}',
  'This happened on {moment} ({zone}).': 'Cela s’est produit le {moment} ({zone}).',
  'If you expected this, there is nothing to do. If not, tell {organization} at once.':
    'Si vous vous y attendiez, vous n’avez rien à faire. Sinon, prévenez {organization} sans attendre.',
  'Hello {name},': 'Bonjour {name},',
  '{organization} asks you to read and answer:': '{organization} vous demande de lire et de répondre :',
  'These people who report to you are overdue': 'Ces membres de votre équipe sont en retard',
  'People are overdue on policies that you own':
    'Des personnes sont en retard sur des politiques dont vous êtes responsable',
  'The links in this message sign you in, so please do not forward it.':
    'Les liens de ce message vous connectent : merci de ne pas le transférer.',
  'You signed in with a shared address, so you can only sign out here.':
    'Votre connexion utilise une adresse partagée : vous ne pouvez vous déconnecter que sur cet appareil.',
  'That sign-in has already ended, or is the one that you are using.':
    'Cette session est déjà terminée, ou c’est celle que vous utilisez.',
  'And {count} more.': 'Et {count} de plus.',
  'This browser’s notification service is not supported. You will get email instead.':
    'Le service de notification de ce navigateur n’est pas pris en charge. Vous recevrez des e-mails à la place.',
  '{day} at {time}': '{day} à {time}',
  'That version of “{title}” has been withdrawn.': 'Cette version de « {title} » a été retirée.',
  '“{title}” has a new version.': '« {title} » a une nouvelle version.',
  '“{title}” is due for renewal.': '« {title} » est à renouveler.',
  '“{title}” has been replaced by another policy.': 'Une autre politique remplace « {title} ».',
  'A letter lets you read and sign only the policies that it lists.':
    'Une lettre permet seulement de lire et de signer les politiques qui y figurent.',
  'That code is wrong, has been used or has expired. Check it, or ask for a new letter.':
    'Ce code est incorrect, a déjà servi ou a expiré. Vérifiez-le ou demandez une nouvelle lettre.',
  'There is no such scan, or it has been erased.': 'Cette numérisation n’existe pas ou a été effacée.',
  'Please read and sign': 'Merci de lire et de signer',
  'Dear {name},': 'Bonjour {name},',
  '{organization} asks you to read and answer the following. You can do it on a phone, with no email address or password.':
    '{organization} vous demande de lire ce qui suit et d’y répondre. Vous pouvez le faire sur un téléphone, sans adresse e-mail ni mot de passe.',
  'Point your phone’s camera at this square, and open the link.':
    'Visez ce carré avec l’appareil photo de votre téléphone, puis ouvrez le lien.',
  'Or go to this address:': 'Ou allez à cette adresse :',
  'And type this code:': 'Puis saisissez ce code :',
  'The code works once, until {date}. It signs in your name, so keep it to yourself.':
    'Le code ne sert qu’une fois, jusqu’au {date}. Il permet de signer en votre nom : gardez-le pour vous.',
  'If it does not work, or you would rather sign on paper, tell whoever gave you this letter.':
    'S’il ne fonctionne pas, ou si vous préférez signer sur papier, dites-le à la personne qui vous a remis cette lettre.',
  'These attachments are part of it:': 'Ces pièces jointes en font partie :',
  'Your signature': 'Votre signature',
  'Tick each statement:': 'Cochez chaque déclaration :',
  'Tick one:': 'Cochez une seule case :',
  'The app': 'L’application',
  Paper: 'Papier',
  'A code sent by email': 'Un code envoyé par e-mail',
  'A link sent by email': 'Un lien envoyé par e-mail',
  'Single sign-on': 'Authentification unique',
  'A passkey': 'Une clé d’accès',
  'A shared email address': 'Une adresse e-mail partagée',
  'A printed letter': 'Une lettre imprimée',
  'A handwritten signature': 'Une signature manuscrite',
  'Several people share the email address.': 'Plusieurs personnes partagent l’adresse e-mail.',
  'The email address had recently been changed.': 'L’adresse e-mail avait été modifiée peu avant.',
  'The sign-in provider had recently been linked.': 'Le fournisseur de connexion avait été associé peu avant.',
  'Staff printed the letter that was used to sign in.': 'Le personnel a imprimé la lettre qui a servi à se connecter.',
  'Staff entered this from a paper.': 'Le personnel l’a saisi à partir d’un document papier.',
  'An administrator has since merged two records of one person.':
    'Un administrateur a depuis fusionné deux fiches d’une même personne.',
  'This does not count: things had changed before it arrived. It is kept as a record of what was signed.':
    'Cette signature ne compte pas : la situation avait changé avant sa réception. Elle est conservée comme trace de ce qui a été signé.',
  'Signed by': 'Signé par',
  'On behalf of': 'Au nom de',
  'Someone else': 'Une autre personne',
  Answer: 'Réponse',
  Recorded: 'Enregistré',
  'Signed offline': 'Signé hors ligne',
  'Signed on paper': 'Signé sur papier',
  Channel: 'Canal',
  'Identified by': 'Identification',
  'Typed name': 'Nom saisi',
  'Right answers': 'Bonnes réponses',
  Policy: 'Politique',
  Published: 'Publication',
  Caution: 'Avertissement',
  Record: 'Enregistrement',
  'Place in the log': 'Position dans le journal',
  'Scan (SHA-256)': 'Numérisation (SHA-256)',
  'File {name} (SHA-256)': 'Fichier {name} (SHA-256)',
  Organization: 'Organisation',
  'Receipt issued': 'Reçu émis',
  'Replaced by a later decision': 'Remplacé par une décision ultérieure',
  'Entered by': 'Saisi par',
  'With a letter from': 'Avec une lettre de',
  'Names and statement': 'Noms et déclaration',
  Erased: 'Effacés',
  Receipt: 'Reçu',
  'The text that was signed': 'Le texte signé',
  'According to the server, the signer has since replaced this decision with another.':
    'Selon le serveur, le signataire a depuis remplacé cette décision par une autre.',
  'According to the server, the names and the statement have been erased.':
    'Selon le serveur, les noms et la déclaration ont été effacés.',
  'Does not count': 'Ne compte pas',
  Replaced: 'Remplacé',
  Statement: 'Déclaration',
  Ticked: 'Coché',
  Proof: 'Preuve',
  'This file holds proof that the signature and the text are in the organization’s log. Keep it as it is: a printout, or a copy that another program has saved, cannot be checked. To check it, with no connection, run this command with the key that the organization gives you:':
    'Ce fichier contient la preuve que la signature et le texte figurent dans le journal de l’organisation. Conservez-le tel quel : une impression ou une copie enregistrée par un autre logiciel ne peut pas être vérifiée. Pour le vérifier, sans connexion, lancez cette commande avec la clé fournie par l’organisation :',
  'Key of the log': 'Clé du journal',
  'Not proven by the log': 'Non prouvé par le journal',
  'These details, and the head of each page, are what the server said when it made this receipt.':
    'Ces informations et l’en-tête de chaque page sont ce que le serveur a indiqué en émettant ce reçu.',
  'Your full name': 'Votre nom complet',
  'Child’s full name': 'Nom complet de l’enfant',
  Signature: 'Signature',
  Date: 'Date',
  Fingerprint: 'Empreinte',
  'Waived until {date}': 'Dérogation jusqu’au {date}',
  'The waiver for “{title}” has ended.': 'La dérogation pour « {title} » a pris fin.',
  'Give a reason, in up to {count} characters.': 'Indiquez un motif, en {count} caractères au plus.',
  '“{title}” has been retired.': 'La politique « {title} » a été retirée.',
  '“{title}” does not apply any more.': '« {title} » ne s’applique plus.',
  '“{title}” is now asked of different people.':
    'La signature de « {title} » est désormais demandée à d’autres personnes.',
  '“{title}” was asked of you afresh.': 'La signature de « {title} » vous a été redemandée.',
  'Open the current one.': 'Ouvrez la version actuelle.',
  'There is nothing for you to sign.': 'Vous n’avez rien à signer.',
  'That is not one of your policies. Open your list to see what is due.':
    'Cette politique n’est pas l’une des vôtres. Ouvrez votre liste pour voir ce qui reste à signer.',
  'Was due {date}': 'Était à signer pour le {date}',
  'Due {date}': 'À signer pour le {date}',
  'Many PDFs are being made just now. Try again in a minute.':
    'De nombreux PDF sont en cours de création. Réessayez dans une minute.',
  Image: 'Image',
  Untitled: 'Sans titre',
  Contents: 'Sommaire',
  Public: 'Public',
  Internal: 'Interne',
  Confidential: 'Confidentiel',
  Draft: 'Brouillon',
  'This is a draft. It has not been published, and is not in force.':
    'Ceci est un brouillon. Il n’a pas été publié et n’est pas en vigueur.',
  Rejected: 'Rejeté',
  'This draft was rejected, and never came into force.': 'Ce brouillon a été rejeté et n’est jamais entré en vigueur.',
  'Not yet in force': 'Pas encore en vigueur',
  'This version is published, but not yet in force.': 'Cette version est publiée, mais n’est pas encore en vigueur.',
  Superseded: 'Remplacée',
  'A later version has replaced this one.': 'Une version ultérieure a remplacé celle-ci.',
  Withdrawn: 'Annulée',
  'This version was withdrawn, and is not in force.': 'Cette version a été annulée et n’est pas en vigueur.',
  Retired: 'Retirée',
  'This policy is retired, and no longer in force.': 'Cette politique a été retirée et n’est plus en vigueur.',
  Version: 'Version',
  'Effective date': 'Entrée en vigueur',
  'Protocol code': 'Code du document',
  'Approval date': 'Date d’approbation',
  'Publication date': 'Date de publication',
  Departments: 'Services',
  'Review cadence': 'Fréquence de révision',
  Tags: 'Étiquettes',
  'All departments': 'Tous les services',
  No: 'Non',
  '{field}: not set yet': '{field} : à définir',
  Owner: 'Responsable',
  Category: 'Catégorie',
  'Last reviewed': 'Dernière révision',
  'Next review': 'Prochaine révision',
  'Content hash (SHA-256)': 'Empreinte du contenu (SHA-256)',
  'Statements to confirm': 'Déclarations à confirmer',
  Attachments: 'Pièces jointes',
  Approvals: 'Approbations',
  'Approver, as the file says': 'Approbateur, selon le fichier',
  'As listed in the policy’s own file:': 'Selon le fichier de la politique :',
  'Revision history': 'Historique des versions',
  'This version was published without a recorded approval.':
    'Cette version a été publiée sans approbation enregistrée.',
  'Name withheld': 'Nom non communiqué',
  'Approved outside Ackord': 'Approuvée hors d’Ackord',
  'Approved by': 'Approuvée par',
  Step: 'Étape',
  Imported: 'Importée',
  'This version was imported from Git’s history, without a recorded approval.':
    'Cette version a été importée de l’historique Git, sans approbation enregistrée.',
  'First version': 'Première version',
  Changes: 'Modifications',
  'Version {version}': 'Version {version}',
  '{minutes} min read': '{minutes} min de lecture',
  'for {child}': 'pour {child}',
  'Please read: {what}': 'À lire : {what}',
  'People are overdue on their policies': 'Des personnes sont en retard sur leurs politiques',
  'Overdue: {what}': 'En retard : {what}',
  'Reminder: {what}': 'Rappel : {what}',
  '{count} more': '{count} de plus',
  '{title} (was due {date})': '{title} (était à signer pour le {date})',
  '{title} (due {date})': '{title} (à signer pour le {date})',
  '{count} policies': {
    one: '{count} politique',
    other: '{count} politiques',
  },
  'The email address is missing.': 'L’adresse e-mail est manquante.',
  '{text} is not an email address.': '{text} n’est pas une adresse e-mail.',
  'Give one like name@example.org.': 'Indiquez-en une comme nom@example.org.',
  Safeguarding: 'Protection de l’enfance',
  'Privacy & Data Protection': 'Vie privée et protection des données',
  Admissions: 'Admissions',
  Academic: 'Scolarité',
  'Conduct & Behaviour': 'Conduite et comportement',
  'Health & Safety': 'Santé et sécurité',
  Operations: 'Fonctionnement',
  Handbooks: 'Guides',
  Employment: 'Emploi',
  Security: 'Sécurité',
  'Human Resources': 'Ressources humaines',
  Compliance: 'Conformité',
  Finance: 'Finances',
  General: 'Général',
  'The text has not changed since you last signed it.': 'Le texte n’a pas changé depuis votre dernière signature.',
  'Changed since you signed version {version}: {what}':
    'Modifications depuis votre signature de la version {version} : {what}',
  '“{title}”': '« {title} »',
  'the title': 'le titre',
  'the statements to tick': 'les déclarations à cocher',
  'the quiz': 'le questionnaire',
  'the file “{name}” (added)': 'le fichier « {name} » (ajouté)',
  'the file “{name}” (removed)': 'le fichier « {name} » (supprimé)',
  'the file “{name}” (replaced)': 'le fichier « {name} » (remplacé)',
  'the opening text': 'le texte d’introduction',
  'details of its wording or links': 'des détails de formulation ou de liens',
  'That policy does not apply to you, or has been retired.': 'Cette politique ne vous concerne pas ou a été retirée.',
  'That person does not report to you, or is up to date.':
    'Cette personne ne fait pas partie de votre équipe ou est à jour.',
  'Applies as staff at {unit}': 'Vous concerne en tant que membre du personnel ({unit})',
  'Applies as a student at {unit}': 'Vous concerne en tant qu’élève ({unit})',
  'Applies as an applicant at {unit}': 'Vous concerne au titre de votre candidature ({unit})',
  'Applies as guardian of a child at {unit}': 'Vous concerne en tant que responsable d’un enfant ({unit})',
  '{applies}, with {conditions}.': '{applies}, avec {conditions}.',
  'Set by {organization} for {school}.': 'Établie par {organization} pour {school}.',
  'Set by {organization}.': 'Établie par {organization}.',
  'It is binding, and overrides the one set by {others}.':
    'Elle est contraignante et prévaut sur celle établie par {others}.',
  'It overrides the one set by {others}.': 'Elle prévaut sur celle établie par {others}.',
  'job title {values}': 'le poste {values}',
  'department {values}': 'le service {values}',
  'location {values}': 'le site {values}',
  'employment type {values}': 'le type de contrat {values}',
  'group {values}': 'le groupe {values}',
  'You are welcome.': 'Je vous en prie.',
  'No policy of that name applies to you. Ask “which policies apply to me?” to see those that do.':
    'Aucune politique de ce nom ne vous concerne. Demandez « quelles politiques me concernent ? » pour voir les vôtres.',
  'No policies apply to you at the moment.': 'Aucune politique ne vous concerne pour le moment.',
  'You are up to date. There is nothing for you to sign.': 'Vous êtes à jour. Vous n’avez rien à signer.',
  'I will remind you on {when}.': 'Je vous le rappellerai le {when}.',
  'That button no longer works. Ask me what is due.':
    'Ce bouton ne fonctionne plus. Demandez-moi ce qui reste à signer.',
  'Nothing was recorded.': 'Rien n’a été enregistré.',
  'Something went wrong on our side. Please try again in a moment.':
    'Un problème est survenu de notre côté. Veuillez réessayer dans un instant.',
  'Sign in to link this account': 'Se connecter pour associer ce compte',
  'Nobody in your team has a policy of that name to sign.':
    'Personne dans votre équipe n’a de politique de ce nom à signer.',
  'My last message did not reach {names}, so tell them yourself too.':
    'Mon dernier message n’a pas atteint {names} : mieux vaut leur en parler aussi.',
  'I will remind {names}.': 'Je vais relancer {names}.',
  'There is nobody to nudge: they are up to date, or were nudged in the last day.':
    'Il n’y a personne à relancer : tous sont à jour ou ont été relancés ces dernières 24 heures.',
  'A new version came into force while you were reading. This is its first page.':
    'Une nouvelle version est entrée en vigueur pendant votre lecture. En voici la première page.',
  'Page {page} of {pages}': 'Page {page} sur {pages}',
  'Previous page': 'Page précédente',
  'Next page': 'Page suivante',
  'Open in the app': 'Ouvrir dans l’application',
  'Back to the list': 'Retour à la liste',
  You: 'Vous',
  'Give consent': 'Donner mon consentement',
  Decline: 'Refuser',
  'Withdraw consent': 'Retirer mon consentement',
  'Already recorded:': 'Déjà enregistré :',
  'Recorded:': 'Enregistré :',
  Yes: 'Oui',
  'Type your full name': 'Saisissez votre nom complet',
  'Your decision': 'Votre décision',
  'The rest is needed only to give consent.': 'La suite n’est nécessaire que pour donner votre consentement.',
  Send: 'Envoyer',
  Acknowledge: 'Lu et approuvé',
  'Read here': 'Lire ici',
  'Nothing was recorded yet.': 'Rien n’a encore été enregistré.',
  'This is what is asked of you:': 'Voici ce qui vous est demandé :',
  'That policy has been retired.': 'Cette politique a été retirée.',
  'You have already answered this.': 'Vous avez déjà répondu.',
  'You are not asked to sign this one. It does not apply to you, or another policy takes its place.':
    'Il ne vous est pas demandé de signer cette politique. Elle ne vous concerne pas, ou une autre la remplace.',
  'And {count} more that need nothing from you.': 'Et {count} de plus, sans rien à faire de votre part.',
  'Nothing is due.': 'Rien n’est en attente.',
  'Back to the first': 'Retour au début',
  'Remind me later': 'Me le rappeler plus tard',
  'Nudge them': 'Les relancer',
  Acknowledged: 'Lu et approuvé',
  'Consent not given': 'Consentement non donné',
  'Consent given': 'Consentement donné',
  '(by another in the family)': '(par un autre membre de la famille)',
  'Nothing asks for your consent at the moment.': 'Aucun consentement ne vous est demandé pour le moment.',
  'Nothing has changed yet. Choose the consent to change:':
    'Rien n’a encore changé. Choisissez le consentement à modifier :',
  'Give or decline consent': 'Donner ou refuser le consentement',
  'This asks for your consent. You may say yes or no.': 'Votre consentement est demandé. Vous pouvez dire oui ou non.',
  'You have {count} policies to read.': {
    one: 'Vous avez {count} politique à lire.',
    other: 'Vous avez {count} politiques à lire.',
  },
  'Nobody is asked to sign it.': 'Personne n’a à la signer.',
  '{some} of {all} have answered ({percent}%)': 'Réponses : {some} sur {all} ({percent} %)',
  '{some} of {all} have acknowledged ({percent}%)': 'Signatures : {some} sur {all} ({percent} %)',
  ', version {version}, has been retired.': ', version {version} : cette politique a été retirée.',
  'This announcement has been removed.': 'Cette annonce a été retirée.',
  'A confidential policy cannot be announced in a channel.':
    'Une politique confidentielle ne peut pas être annoncée dans un canal.',
  ', version {version}, has been replaced by a newer version.':
    ', version {version} : une version plus récente la remplace.',
  'What changed: {summary}': 'Ce qui a changé : {summary}',
  'Published:': 'Nouvelle publication :',
  'See what is due': 'Voir ce qui reste à signer',
  'Show the next ({count} more)': 'Afficher la suite ({count} de plus)',
  ', version {version}': ', version {version}',
  'What is due?': 'Que dois-je signer ?',
  'what you still have to sign': 'ce qu’il vous reste à signer',
  'Which policies apply to me?': 'Quelles politiques me concernent ?',
  'all of them, signed or not': 'toutes, signées ou non',
  'What have I signed?': 'Qu’ai-je signé ?',
  'with dates and receipts': 'avec les dates et les reçus',
  'Why does the travel policy apply to me?': 'Pourquoi la politique de voyage me concerne-t-elle ?',
  'the reason for one, or for all': 'la raison, pour l’une ou pour toutes',
  'Show me the travel policy': 'Montrez-moi la politique de voyage',
  'its whole text, here': 'son texte intégral, ici',
  'My team': 'Mon équipe',
  'who is behind, if people report to you': 'qui est en retard, si vous encadrez une équipe',
  'I bring you the policies that you need to read. You can say:':
    'Je vous apporte les politiques que vous devez lire. Vous pouvez dire :',
  'Ask anything else, and I will quote what your policies say about it.':
    'Posez toute autre question, et je citerai ce qu’en disent vos politiques.',
  'For information': 'Pour information',
  'Open the app': 'Ouvrir l’application',
  'This is still to be signed:': 'Ceci reste à signer :',
  'Consent declined': 'Consentement refusé',
  'Consent withdrawn': 'Consentement retiré',
  'You have not signed anything yet.': 'Vous n’avez encore rien signé.',
  'What you have signed': 'Ce que vous avez signé',
  'Show earlier ones': 'Afficher les précédents',
  'For one of the other {count}, ask “why does … apply to me?” with its name.':
    'Pour les autres ({count}), demandez « pourquoi … me concerne ? » avec son nom.',
  'Why these apply to you': 'Pourquoi elles vous concernent',
  'There are {count} more. Say “show” and a few words of the title.':
    'Il y en a {count} de plus. Dites « afficher » et quelques mots du titre.',
  'Which one would you like to read?': 'Laquelle souhaitez-vous lire ?',
  'I found nothing about that in the policies that apply to you. Try other words, or say “help”.':
    'Je n’ai rien trouvé à ce sujet dans les politiques qui vous concernent. Essayez d’autres mots, ou dites « aide ».',
  'This is what your policies say:': 'Voici ce que disent vos politiques :',
  '{count} policies apply to you.': {
    one: '{count} politique vous concerne.',
    other: '{count} politiques vous concernent.',
  },
  'Nobody reports to you in Ackord.': 'Vous n’encadrez personne dans Ackord.',
  'Everyone in your team is up to date.': 'Toute votre équipe est à jour.',
  'Nudge {name}': 'Relancer {name}',
  'Nudge everyone': 'Relancer tout le monde',
  '{count} people': {
    one: '{count} personne',
    other: '{count} personnes',
  },
  '{count} of {team} in your team have something to sign.': {
    one: 'Dans votre équipe de {team}, {count} a quelque chose à signer.',
    other: 'Dans votre équipe de {team}, {count} ont quelque chose à signer.',
  },
  'Slack took too long to open that. Please press the button again.':
    'Slack a mis trop de temps à l’ouvrir. Veuillez appuyer de nouveau sur le bouton.',
  'One moment…': 'Un instant…',
  Policies: 'Politiques',
  Close: 'Fermer',
  'I have sent it to you in our chat.': 'Je vous l’ai envoyé dans notre conversation.',
  'The rest is in our chat.': 'La suite est dans notre conversation.',
};
