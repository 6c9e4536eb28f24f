;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Opening files, and reading or writing them whole.

(defvar last-file-opened nil "The pathname most recently given to OPEN.")

(defun open (file &rest options)
  "A stream to or from FILE. The main options are :DIRECTION, :CHARACTERS, :IF-EXISTS, :IF-DOES-NOT-EXIST and :ERROR."
  (if (= (length options) 1)
      (setq options (maclisp-open-options (car options))))
  (let ((pathname (merge-pathname-defaults file)))
    (file-retry-new-pathname-if (eq (getf options :error) :reprompt) (pathname file-error)
      (setq last-file-opened pathname)
      (lexpr-send pathname :open pathname options))))

(defun maclisp-open-options (words)
  "The keyword arguments that mean the same as Maclisp's word or list of words, from any package."
  (loop with rest = (if (symbolp words) (and words (list words)) words)
        while rest
        append (let ((word (pop rest)))
                 (selectq (intern (string word) "KEYWORD")
                   ((:in :read) '(:direction :input))
                   ((:out :write :print) '(:direction :output))
                   (:append '(:direction :output :if-exists :append))
                   ((:binary :fixnum) '(:characters nil))
                   ((:character :ascii :single :block :error :raw :super-image) ())
                   (:byte-size (list :byte-size (pop rest)))
                   (:probe '(:direction nil :error nil))
                   (:noerror '(:error nil))
                   (:deleted '(:deleted t))
                   (:temporary '(:temporary t))
                   (otherwise (ferror nil "~S is not an option of OPEN." word))))))

(defun requested-byte-size (pathname characters byte-size element-type)
  "What OPEN's options ask for: NIL for characters, a number of bits, or :DEFAULT for whatever the file has."
  (let ((size (cond ((memq element-type '(string-char character standard-char)) nil)
                    ((memq element-type '(:default unsigned-byte signed-byte)) :default)
                    ((eq element-type 'bit) 1)
                    ((and (listp element-type) (memq (car element-type) '(unsigned-byte signed-byte)))
                     (cadr element-type))
                    ((and (listp element-type) (eq (car element-type) 'mod)) (haulong (1- (cadr element-type))))
                    (element-type)
                    ((eq characters :default) :default)
                    (characters nil)
                    (t (or byte-size 16)))))
    (or (memq size '(nil :default))
        (and (integerp size) (≤ 1 size 32))
        (file-failure 'invalid-byte-size pathname :open
                      "A file holds characters or bytes of 1 to 32 bits, not ~S." size))
    size))

(defmethod (lm-pathname :open) (pathname &key (direction :input) (characters t) byte-size element-type
                                         (if-exists (if (memq version '(nil :newest)) :new-version :error))
                                         (if-does-not-exist (default-if-does-not-exist direction if-exists))
                                         ((:error error-p) t) deleted temporary &allow-other-keys)
  (returning-file-errors-unless error-p
    (let ((size (requested-byte-size self characters byte-size element-type))
          (binary-p (or (null characters) (memq element-type '(unsigned-byte signed-byte))))
          (signed-p (eq (if (consp element-type) (car element-type) element-type) 'signed-byte)))
      (condition-case-if (null if-does-not-exist) ()
          (selectq direction
            ((:input :in)
             (if (eq if-does-not-exist :create) (ensure-file-exists self))
             (open-for-input self pathname size binary-p signed-p deleted))
            ((:output :out)
             (open-for-output self pathname (if (eq size :default) (and binary-p 8) size)
                              if-exists (eq if-does-not-exist :create) temporary))
            ((nil :probe :probe-link)
             (if (eq if-does-not-exist :create) (ensure-file-exists self))
             (make-instance 'lm-probe-stream :pathname pathname
                            :file (funcall (if (eq direction :probe-link) #'find-file-plist #'target-file-plist)
                                           self :open deleted)))
            (:probe-directory
             (access-disk self :open #'%subdirectories)
             (make-instance 'lm-probe-stream :pathname pathname :file (list self)))
            (otherwise
             (file-failure 'unknown-operation self :open "A file cannot be opened in the direction ~S." direction)))
        (file-lookup-error nil)))))

(defun default-if-does-not-exist (direction if-exists)
  (cond ((eq direction :probe) nil)
        ((and (memq direction '(:output :out)) (not (memq if-exists '(:append :overwrite :truncate)))) :create)
        (t :error)))

(defun existing-file-plist (pathname)
  (condition-case ()
      (target-file-plist pathname :open)
    (file-not-found nil)))

(defun ensure-file-exists (pathname)
  (or (existing-file-plist pathname)
      (access-file pathname :open #'%create-file (%encode-text "") (list :author user-id))))

(defun open-for-input (physical pathname size binary-p signed-p deleted-ok)
  (multiple-value-bind (contents file) (read-file-contents physical deleted-ok)
    (if (eq size :default)
        (setq size (and (or binary-p (get file :binary)) (get file :byte-size))))
    (make-instance 'lm-input-stream :pathname pathname :file file :byte-size size
                   :contents (cond ((null size) (file-text-string (%decode-text contents)))
                                   (signed-p (signed-bytes (%decode-bytes contents size) size))
                                   (t (%decode-bytes contents size))))))

(defun signed-bytes (bytes size)
  (cli:map 'vector #'(lambda (byte) (if (logbitp (1- size) byte) (- byte (ash 1 size)) byte)) bytes))

(defun open-for-output (physical pathname size if-exists create-p temporary)
  (let ((old (if create-p (existing-file-plist physical) (target-file-plist physical :open))))
    (flet ((output-stream (mode file &rest options)
             (apply #'make-instance 'lm-output-stream :pathname pathname :mode mode :file file :byte-size size
                    :properties (append (list :author user-id)
                                        (if size (list :binary t :byte-size size) '(:characters t))
                                        (and temporary '(:temporary t)))
                    options)))
      (selectq (if old if-exists :absent)
        (:absent (output-stream :create (list physical)))
        ((:new-version :rename) (output-stream :create (list (send physical :new-version :newest))))
        (:rename-and-delete (output-stream :create (list (send physical :new-version :newest)) :superseded (car old)))
        ((:supersede :overwrite :truncate)
         (output-stream :replace old :text-format (and (null size) (nth-value 1 (read-file-text (car old))))))
        (:append (output-stream :append old))
        ((nil) nil)
        (:error (file-failure 'file-already-exists physical :open "~A already exists." (car old)))
        (otherwise (ferror nil "~S is not a value of :IF-EXISTS." if-exists))))))

(defmethod (pathname :open-canonical-default-type) (canonical-type &rest options)
  (let ((candidates (if type
                        (list self)
                      (loop for each in (canonical-type-mappings canonical-type host)
                            collect (send self :new-type each)))))
    (apply #'open (or (car (some candidates #'probef)) (car candidates)) options)))

;;; Whole files

(defun read-file-contents (file &optional deleted-ok)
  "The undecoded contents of FILE, and its directory list element."
  (multiple-value-bind (plist contents)
      (follow-links (merge-pathname-defaults file) :open
                    #'(lambda (pathname)
                        (let ((result (access-file pathname :open #'%read-file deleted-ok)))
                          (values (entry-plist (first result)) (second result)))))
    (values contents plist)))

(defun write-file-contents (file contents &rest properties)
  "Store CONTENTS as a new version of FILE, making its directory. Returns its directory list element once it is safe."
  (let ((pathname (send (merge-pathname-defaults file) :new-version :newest)))
    (send pathname :create-directory)
    (entry-plist (access-file pathname :write #'%create-file contents (list* :author user-id properties)))))

(defun read-file-text (file)
  "The text of FILE, its format (encoding and line ends), its truename and its creation date.
FS:FILE-TEXT-STRING makes a string of the text."
  (multiple-value-bind (contents plist) (read-file-contents file)
    (multiple-value-bind (text text-format) (%decode-text contents)
      (values text text-format (car plist) (get plist :creation-date)))))

(defun write-file-text (file text &optional text-format)
  "Store TEXT as a new version of FILE, and return its truename and creation date.
TEXT-FORMAT comes from FS:READ-FILE-TEXT; without it the file is in UTF-8."
  (let ((plist (write-file-contents file (%encode-text text text-format) :characters t)))
    (values (car plist) (get plist :creation-date))))
