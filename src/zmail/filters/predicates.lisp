;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Choosing sets of messages. A predicate is a form that tests the variable MSG, and a filter is one with a name.
;;; A universe says which messages are tested: a buffer, a keyword, a name, or a list that combines
;;; others with :UNION, :INTERSECTION or :NOT.

(defvar *filter-list* () "The names of the filters that have been defined.")
(defvar *universe-list* () "The names of the universes that have been defined.")

(defmacro define-filter (name (variable) &body body)
  "Define NAME as a filter for the messages of which BODY is true."
  `(progn (defun (:property ,name filter-function) (,variable) ,variable . ,body)
          (setq *filter-list* (append (remq ',name *filter-list*) (list ',name)))
          ',name))

(defmacro define-universe (name ignore universe)
  "Define NAME to stand for UNIVERSE, which is not evaluated."
  `(progn (putprop ',name ',universe 'universe)
          (setq *universe-list* (append (remq ',name *universe-list*) (list ',name)))
          ',name))

(defun msg-fits-filter-p (msg filter)
  "Whether MSG satisfies the filter of that name."
  (funcall (or (get filter 'filter-function) (barf "There is no filter named ~A." filter)) msg))

(defun msg-contains-p (msg string)
  (%stored-contains-p (msg-stored msg) string))

(defun msg-has-keyword-p (msg keyword)
  (mem #'string-equal keyword (msg-keywords msg)))

(defun msg-has-address-p (msg address &rest fields)
  (loop for field in fields thereis (%stored-has-address-p (msg-stored msg) field address)))

(defun msg-field-contains-p (msg field string)
  (let ((text (%stored-field (msg-stored msg) field)))
    (and text (string-search string text))))

(defun msg-dated-p (msg relation day)
  "Whether MSG was sent :BEFORE, :ON or :AFTER the day that begins at the universal time DAY."
  (let ((date (%stored-date (msg-stored msg))))
    (and date (eq relation (cond ((< date day) :before) ((< date (+ day (* 24 60 60))) :on) (t :after))))))

(defun predicate-function (predicate)
  (eval `#'(lambda (msg) msg ,predicate)))

(defconst *built-in-universes*
          '(:selected-buffer :rest-of-selected-buffer :beginning-of-selected-buffer :loaded-mail-files :all)
  "The universes that need no defining.")

(defun universe-msgs (universe)
  "A list of the messages in UNIVERSE."
  (selectq (if (listp universe) (car universe) universe)
    (:just-current-message (and *msg* (list *msg*)))
    (:selected-buffer (send *zmail-buffer* :msg-list))
    (:rest-of-selected-buffer (cdr (memq *msg* (send *zmail-buffer* :msg-list))))
    (:beginning-of-selected-buffer (loop for msg in (send *zmail-buffer* :msg-list) until (eq msg *msg*) collect msg))
    ((:loaded-mail-files :all) (loop for buffer in (file-zmail-buffers) append (send buffer :msg-list)))
    (:union (subset (membership-test (mapcan #'universe-msgs (cdr universe))) (universe-msgs :all)))
    (:intersection (loop with msgs = (universe-msgs :all)
                         for each in (cdr universe)
                         do (setq msgs (subset (membership-test (universe-msgs each)) msgs))
                         finally (return msgs)))
    (:not (subset-not (membership-test (universe-msgs (cadr universe))) (universe-msgs :all)))
    (otherwise (cond ((symbolp universe)
                      (universe-msgs (or (get universe 'universe) (barf "There is no universe named ~A." universe))))
                     ((stringp universe)
                      (send (or (find-zmail-buffer universe) (find-mail-buffer (mail-pathname universe))) :msg-list))
                     (t (send universe :msg-list))))))

(defun universe-name (universe)
  (cond ((eq universe :selected-buffer) (send *zmail-buffer* :name))
        ((symbolp universe) (string-capitalize-words (string universe)))
        (t (format nil "~A" universe))))

(defun predicate-name (predicate)
  "A few words for PREDICATE, to name a buffer with."
  (cond ((eq predicate t) "All")
        ((eq (car predicate) 'not) (string-append "Not " (predicate-name (cadr predicate))))
        ((eq (car predicate) 'msg-keywords) "Any")
        ((find-if #'stringp predicate))
        (t (string-capitalize (string (cadr (third predicate)))))))

(defun msgs-fitting (predicate universe)
  (subset (predicate-function predicate) (universe-msgs universe)))

(defun make-subset-buffer (predicate universe)
  (make-temp-zmail-buffer (format nil "[~A]<~A>" (universe-name universe) (predicate-name predicate))
                          (or (msgs-fitting predicate universe) (barf "No message fits."))))
